import { finishReference } from '../../markdown/finish.ts';
import type { TranscriptResults } from '../../model/example.ts';
import type { FinishedReference } from '../../model/finished.ts';
import type { Memory } from '../../cache/unchanged-pages.ts';
import { freeNativeMemory } from '../../system/memory.ts';
import { displayPath } from '../../system/paths.ts';
import { hostedUrls } from './hosted-urls.ts';
import { referenceOf, withReplyCases } from './load-reference.ts';
import type { Inputs } from './open-sources.ts';
import { checkPagesOutside } from './overlap.ts';
import type { Run } from '../run.ts';
import { readAssets } from './read-assets.ts';
import { readLayers } from './read-layers.ts';

export interface Content {
  reference: FinishedReference;
  /** The files that pages show, by their path in the source. */
  assets: Map<string, Uint8Array>;
  /** What came of the transcripts, if they were run. */
  tested?: TranscriptResults;
  /** Records what servers said. It is called once the outputs are written. */
  saveRecords: () => void;
}

/** Everything up to the outputs: read, merge, select, rewrite, and what servers have to add. */
export async function prepareContent(
  run: Run,
  inputs: Inputs,
  { guides, memory }: { guides: boolean; memory: Memory },
): Promise<Content> {
  const merged = referenceOf(run, inputs, await readLayers(run, inputs, memory), memory);
  checkPagesOutside(inputs.outputs ?? [], merged);
  const settings = { base: run.settings.base, guides, memory, hostedUrl: hostedUrls(inputs) };
  await freeNativeMemory();
  run.stage('Rewriting');
  // The replies come last, since another thread may be reading them.
  const finished = withReplyCases(finishReference(merged, settings, run.report), memory);
  const assets = readAssets(run, inputs, finished);
  // A file that was not read is not published, not even as an empty one.
  for (const page of [...finished.commands, ...finished.guides])
    page.assets = page.assets.filter(({ path }) => assets.has(path));
  return { assets, ...(await addWhatServersSay(run, inputs, finished)) };
}

/** A run with no server and no record loads none of this code. */
async function addWhatServersSay(
  run: Run,
  { files }: Inputs,
  finished: FinishedReference,
): Promise<Omit<Content, 'assets'>> {
  const { against, runExamples, recordsServers, compatibilityFile } = run.settings;
  const examples =
    runExamples || files.examplesFile
      ? await (await import('../servers/examples.ts')).addExampleResults(run, finished, files.examplesFile)
      : undefined;
  if (recordsServers && against.length === 0 && !files.compatibilityFile && !run.settings.probe) {
    const message = 'This file does not exist, so no server is compared.';
    const hint = 'Correct --compatibility-file, or record it with --against.';
    run.report({ id: 'unused-file', file: displayPath(compatibilityFile), message, hint });
  }
  const reference = examples?.reference ?? finished;
  const servers =
    against.length > 0 || files.compatibilityFile
      ? await (
          await import('../servers/compatibility.ts')
        ).compareServers(run, reference, files.compatibilityFile)
      : undefined;
  return {
    reference: { ...reference, compatibility: servers?.compatibility ?? [] },
    tested: examples?.results,
    saveRecords() {
      examples?.saveExamples();
      servers?.saveServers();
    },
  };
}
