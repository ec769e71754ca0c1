import type { Command } from '../../model/command.ts';
import type { TranscriptResults } from '../../model/example.ts';
import type { FinishedCommand, FinishedGuide, FinishedReference } from '../../model/finished.ts';
import { routeOf } from '../../model/urls.ts';
import {
  formatRecordings,
  parseRecordings,
  type Recording,
  type Recordings,
} from '../../server/recordings.ts';
import type { Sandbox } from '../../server/sandbox.ts';
import { displayPath } from '../../system/paths.ts';
import { recordOutput, withOutput } from './example-output.ts';
import { examplesByPage, type OpenSandbox } from './page-examples.ts';
import type { Run } from '../run.ts';
import { testTranscripts, withConfirmations } from './transcripts.ts';
import { saveRecord } from './save-record.ts';

export interface WithExamples {
  reference: FinishedReference;
  /** What came of the transcripts, if they were run. */
  results?: TranscriptResults;
  /** Writes the file of recordings, if they changed. */
  saveExamples: () => void;
}

/** Adds what servers have said of the examples. With `runExamples`, it first asks one. */
export async function addExampleResults(
  run: Run,
  reference: FinishedReference,
  stored: Uint8Array | undefined,
): Promise<WithExamples> {
  const { examplesFile, runExamples } = run.settings;
  const before = stored
    ? parseRecordings(stored, displayPath(examplesFile))
    : { examples: [], confirmed: [] };
  const pages = examplesByPage(reference);
  let sandbox: Promise<Sandbox> | undefined;
  const open: OpenSandbox | undefined = runExamples
    ? () => (sandbox ??= openSandbox(run, runExamples, reference.commands))
    : undefined;
  try {
    const asking = { run, commands: reference.commands, open };
    const examples = await recordOutput(asking, pages, before.examples);
    const { confirmed, results } = await testTranscripts(asking, pages, before.confirmed);
    const finish = <Page extends FinishedCommand | FinishedGuide>(page: Page): Page => {
      const own = pages.get(routeOf(page)) ?? [];
      return {
        ...page,
        body: withOutput(page.body, own, examples),
        confirmed: withConfirmations(own, confirmed),
      };
    };
    // Records of pages outside this build, as in a subset, are kept for the builds that have them.
    const outside = (list: Recording[]): Recording[] => list.filter(({ page }) => !pages.has(page));
    const after: Recordings = {
      examples: [...outside(before.examples), ...examples.values()],
      confirmed: [...outside(before.confirmed), ...confirmed.values()],
    };
    return {
      reference: {
        ...reference,
        commands: reference.commands.map(finish),
        guides: reference.guides.map(finish),
      },
      results,
      saveExamples() {
        if (runExamples && formatRecordings(after) !== formatRecordings(before)) save(examplesFile, after);
      },
    };
  } finally {
    await sandbox?.then(
      ({ close }) => close(),
      () => undefined,
    );
  }
}

/** The code for servers is loaded only by a run that talks to one. */
async function openSandbox({ settings }: Run, server: string | true, commands: Command[]): Promise<Sandbox> {
  const servers = await import('../../server/open-server.ts');
  return servers.openSandbox(servers.findServerOrBinary(server, settings.servers), commands);
}

function save(file: string, recordings: Recordings): void {
  saveRecord(file, formatRecordings(recordings), "The examples' output", '--examples-file');
}
