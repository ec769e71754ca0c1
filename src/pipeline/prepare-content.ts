import { finishReference } from '../markdown/finish.ts';
import { attempt } from '../model/diagnostic.ts';
import type { TranscriptResults } from '../model/example.ts';
import type { FinishedReference } from '../model/finished.ts';
import { LIMITS } from '../model/limits.ts';
import type { Memory } from '../cache/unchanged-pages.ts';
import { hasPath } from '../sources/source.ts';
import { isLfsPointer, lfsProblem } from '../system/lfs.ts';
import { createMemory } from '../cache/unchanged-pages.ts';
import { displayPath } from '../system/paths.ts';
import { loadReference } from './load-reference.ts';
import type { Inputs } from './open-sources.ts';
import { checkPagesOutside } from './overlap.ts';
import type { Run } from './run.ts';

export interface Content {
  reference: FinishedReference;
  /** The files that pages show, by their path in the source. */
  assets: Map<string, Uint8Array>;
  /** What came of the transcripts, if they were run. */
  tested?: TranscriptResults;
  /** Records what servers said. It is called once the outputs are written. */
  saveRecords: () => void;
}

const ACTIVE_SVG =
  /<(\w+:)?(script|foreignObject|iframe|embed|object|set|animate)\b|\son\w+\s*=|javascript:|<!ENTITY|&#|<\?xml-stylesheet|\0/i;

/** Everything up to the outputs: read, merge, select, rewrite, and what servers have to add. */
export async function prepareContent(
  run: Run,
  inputs: Inputs,
  { guides, memory = createMemory() }: { guides: boolean; memory?: Memory },
): Promise<Content> {
  const { base } = run.settings;
  const loaded = await loadReference(run, inputs, memory);
  checkPagesOutside(inputs.outputs ?? [], loaded);
  run.stage('Rewriting');
  const finished = finishReference(loaded, { base, guides, memory }, run.report);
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
      ? await (await import('./examples.ts')).addExampleResults(run, finished, files.examplesFile)
      : undefined;
  if (recordsServers && against.length === 0 && !files.compatibilityFile && !run.settings.probe) {
    const message = 'This file does not exist, so no server is compared.';
    const hint = 'Correct --compatibility-file, or record it with --against.';
    run.report({ id: 'unused-file', file: displayPath(compatibilityFile), message, hint });
  }
  const reference = examples?.reference ?? finished;
  const servers =
    against.length > 0 || files.compatibilityFile
      ? await (await import('./compatibility.ts')).compareServers(run, reference, files.compatibilityFile)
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

function readAssets(
  { report }: Run,
  { references }: Inputs,
  { commands, guides }: FinishedReference,
): Content['assets'] {
  const assets: Content['assets'] = new Map();
  for (const { path } of [...commands, ...guides].flatMap((page) => page.assets)) {
    const source = assets.has(path) ? undefined : references.findLast(({ paths }) => hasPath(paths, path));
    const bytes = source && attempt(report, () => source.read(path, LIMITS.assetBytes));
    if (!bytes) continue;
    if (isLfsPointer(bytes)) {
      report(lfsProblem(source.describe(path)));
      continue;
    }
    // Opened on its own, an SVG runs its scripts on the site's origin.
    const active =
      /\.svg$/i.test(path) &&
      ACTIVE_SVG.test(
        Buffer.from(bytes)
          .toString('latin1')
          .replace(/&#(x[\da-f]{3,}|[1-9]\d{3,}|10|13|x[ad]);/gi, ''),
      );
    if (active) {
      report({
        id: 'unsafe-content',
        file: source.describe(path),
        message: 'This SVG could run a script, so a blank one takes its place.',
        hint: 'Export it as a plain SVG or a PNG.',
      });
    }
    assets.set(path, active ? Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>') : bytes);
  }
  return assets;
}
