// `cli` blocks: their output comes from a server, and is recorded.
import { createMatcher } from '../../grammar/matcher/matcher.ts';
import { applyEdits } from '../../markdown/edits.ts';
import { type Recording, recordingKey } from '../../server/recordings.ts';
import { plural } from '../../text/data.ts';
import type { Asking, OpenSandbox, PageExample } from './page-examples.ts';

/** The recording of each block that has one, by its key. With a server, the others are run. */
export async function recordOutput(
  asking: Asking,
  pages: Map<string, PageExample[]>,
  before: Recording[],
): Promise<Map<string, Recording>> {
  const blocks = [...pages.values()].flat().filter(isCliBlock);
  const current = new Set(blocks.map(recordingKey));
  const isCurrent = (recording: Recording): boolean => current.has(recordingKey(recording));
  const recordings = new Map(before.filter(isCurrent).map((one) => [recordingKey(one), one]));
  const unrecorded = blocks.filter(
    (block) => block.kind !== 'transcript' && !recordings.has(recordingKey(block)),
  );
  if (asking.open) {
    const made = unrecorded.length > 0 ? await record(asking, asking.open, unrecorded) : [];
    for (const recording of made) recordings.set(recordingKey(recording), recording);
    const recorded = new Set(before.map(recordingKey));
    await observe(
      asking,
      asking.open,
      blocks.filter((block) => recorded.has(recordingKey(block))),
    );
    return recordings;
  }
  const changed = new Set(before.filter((one) => !isCurrent(one)).map(({ page }) => page));
  for (const { placeOf } of unrecorded.filter(({ page }) => changed.has(page))) {
    asking.run.report({
      id: 'example-skipped',
      ...placeOf(0),
      message: 'This example has changed since its output was recorded, so it is shown with none.',
      hint: 'Build once with --run-examples.',
    });
  }
  return recordings;
}

export function withOutput(
  body: string,
  examples: PageExample[],
  recordings: Map<string, Recording>,
): string {
  const edits = examples.filter(isCliBlock).flatMap((example) => {
    const recording = recordings.get(recordingKey(example));
    return recording ? [example.withOutput(recording.replies, recording.server)] : [];
  });
  return applyEdits(body, edits);
}

/** A `cli transcript` is never recorded, but a file that has output for it keeps that output. */
function isCliBlock({ language }: PageExample): boolean {
  return language === 'cli';
}

/** A recording lacks its replies' types, so a run that listens for them runs those blocks again. */
async function observe({ run, commands }: Asking, open: OpenSandbox, blocks: PageExample[]): Promise<void> {
  if (!run.onReply || blocks.length === 0) return;
  const { runExample } = await import('../../server/run-example.ts');
  const match = createMatcher(commands);
  for (const { calls } of blocks) await runExample(await open(), calls, match, { onReply: run.onReply });
}

async function record(
  { run, commands }: Asking,
  open: OpenSandbox,
  blocks: PageExample[],
): Promise<Recording[]> {
  run.stage(`Running ${plural(blocks.length, 'example')}`);
  const { runExample } = await import('../../server/run-example.ts');
  const sandbox = await open();
  const match = createMatcher(commands);
  const recordings: Recording[] = [];
  for (const { page, calls, placeOf } of blocks) {
    const outcome = await runExample(sandbox, calls, match, { onReply: run.onReply });
    if ('replies' in outcome)
      recordings.push({ page, server: sandbox.product, calls, replies: outcome.replies });
    else {
      run.report({
        id: 'example-skipped',
        ...placeOf(calls.indexOf(outcome.call)),
        message: `The example is shown with no output, because of ${outcome.call.slice(0, 80)}: ${outcome.reason}.`,
        hint: 'If that is as it should be, mark the block "redis-cli", and it is never run.',
      });
    }
  }
  return recordings;
}
