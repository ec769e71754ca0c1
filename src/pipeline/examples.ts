import { statSync } from 'node:fs';
import { createMatcher } from '../grammar/matcher/matcher.ts';
import { applyEdits } from '../markdown/edits.ts';
import { type Example, findExamples } from '../markdown/examples.ts';
import { plural } from '../text/data.ts';
import { CmdrefError, messageOf } from '../model/diagnostic.ts';
import type { FinishedCommand, FinishedGuide, FinishedReference } from '../model/finished.ts';
import { routeOf } from '../model/urls.ts';
import { parseAddress } from '../server/address.ts';
import { formatRecordings, parseRecordings, type Recording, recordingKey } from '../server/recordings.ts';
import { writeAtomically } from '../system/cache.ts';
import { displayPath } from '../system/paths.ts';
import type { Run } from './run.ts';

type Page = FinishedCommand | FinishedGuide;
type PageExample = Example & { page: string };

export interface WithExamples {
  reference: FinishedReference;
  /** Writes the file of recordings, if they changed. */
  saveExamples: () => void;
}

/** Puts recorded output under each example. With `runExamples`, it first runs those that have none. */
export async function addExampleOutput(
  run: Run,
  reference: FinishedReference,
  stored: Uint8Array | undefined,
): Promise<WithExamples> {
  const { examplesFile, runExamples } = run.settings;
  const before = stored ? parseRecordings(stored, displayPath(examplesFile)) : [];
  const recordings = new Map(before.map((recording) => [recordingKey(recording), recording]));
  const pages: Page[] = [...reference.commands, ...reference.guides];
  const examples = new Map(pages.map((page) => [page, examplesOf(page)]));
  const all = [...examples.values()].flat();
  const unrecorded = all.filter((example) => !recordings.has(recordingKey(example)));
  if (runExamples && unrecorded.length > 0) await record(run, runExamples, unrecorded, reference, recordings);

  const withOutput = <P extends Page>(page: P): P => {
    const edits = (examples.get(page) ?? []).flatMap((example) => {
      const recording = recordings.get(recordingKey(example));
      return recording ? [example.withOutput(recording.replies, recording.server)] : [];
    });
    return { ...page, body: applyEdits(page.body, edits) };
  };
  // Recordings of pages outside this build, as in a subset, are kept for the builds that have them.
  const [built, current] = [new Set(pages.map(routeOf)), new Set(all.map(recordingKey))];
  const kept = [...recordings]
    .filter(([key, { page }]) => current.has(key) || !built.has(page))
    .map(([, recording]) => recording);
  const changed = new Set(
    before.filter((recording) => !current.has(recordingKey(recording))).map(({ page }) => page),
  );
  for (const { calls, placeOf } of runExamples ? [] : unrecorded.filter(({ page }) => changed.has(page))) {
    const message = 'This example has changed since its output was recorded, so it is shown with none.';
    run.report({
      id: 'example-skipped',
      ...placeOf(calls[0] ?? ''),
      message,
      hint: 'Build once with --run-examples.',
    });
  }
  return {
    reference: {
      ...reference,
      commands: reference.commands.map(withOutput),
      guides: reference.guides.map(withOutput),
    },
    saveExamples: () =>
      runExamples && formatRecordings(kept) !== formatRecordings(before)
        ? save(examplesFile, kept)
        : undefined,
  };
}

export function examplesOf(page: Page): PageExample[] {
  return page.page
    ? findExamples(page.body, page.page).map((example) => ({ ...example, page: routeOf(page) }))
    : [];
}

async function record(
  { stage, report }: Run,
  server: string | true,
  examples: PageExample[],
  { commands }: FinishedReference,
  recordings: Map<string, Recording>,
): Promise<void> {
  stage(`Running ${plural(examples.length, 'example')}`);
  // The client library is loaded only by a run that talks to a server.
  const { runExample } = await import('../server/run-example.ts');
  const sandbox =
    server !== true && (server.includes('://') || statSync(server, { throwIfNoEntry: false })?.isSocket())
      ? await (await import('../server/borrowed-sandbox.ts')).borrowedSandbox(parseAddress(server))
      : await (await import('../server/own-sandbox.ts')).ownSandbox(server);
  const match = createMatcher(commands);
  try {
    for (const { page, calls, placeOf } of examples) {
      const outcome = await runExample(sandbox, calls, match);
      if ('replies' in outcome)
        recordings.set(recordingKey({ page, calls }), {
          page,
          server: sandbox.product,
          calls,
          replies: outcome.replies,
        });
      else {
        const message = `The example is shown with no output, because of ${outcome.call.slice(0, 80)}: ${outcome.reason}.`;
        report({
          id: 'example-skipped',
          ...placeOf(outcome.call),
          message,
          hint: 'If that is as it should be, mark the block "redis-cli", and it is never run.',
        });
      }
    }
  } finally {
    await sandbox.close();
  }
}

function save(file: string, recordings: Recording[]): void {
  try {
    writeAtomically(file, formatRecordings(recordings));
  } catch (error) {
    const message = `The examples' output cannot be recorded: ${messageOf(error)}`;
    throw new CmdrefError({
      id: 'output',
      file: displayPath(file),
      message,
      hint: 'Name another file with --examples-file.',
    });
  }
}
