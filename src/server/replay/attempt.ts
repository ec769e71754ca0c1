// Runs an example from the start that fits it best.
import { isSketch, switchesToResp3 } from '../../grammar/calls/session.ts';
import type { Shown } from '../../model/example.ts';
import { hasPagesItems, isUnordered } from './order.ts';
import { bareValues, isNothing, isSame, isShortened, isShorthand, replyLines } from './reply-lines.ts';
import { type Bench, runAfter, setupOf, type Trial, trialOf } from './trial.ts';

/** How many of the blocks just above are tried as a start, besides none and all. */
const MOST_BLOCKS_BACK = 6;
/** "All" stops here, so that a very long page takes linear time. */
const MOST_BLOCKS_ABOVE = 200;

export interface Attempt {
  trial: Trial;
  printed: string[];
  actual: string[][];
  /** The indexes of the replies that are not the page's. An order that is not promised does not count. */
  unlike: number[];
}

interface Stopped {
  /** The index of the call that could not run. */
  stoppedAt: number;
}

export function runnablePart({ sandbox, match }: Bench, example: Shown): Shown {
  const isBarred = (call: string): boolean => {
    if (example.kind === 'transcript' && isSketch(call)) return true;
    if (example.kind === 'transcript' && switchesToResp3(call)) return false;
    return sandbox.refuse(match(call).words.map(({ text }) => text)) !== undefined;
  };
  const end = example.needsOthers ? 0 : example.calls.findIndex(isBarred);
  return end === -1 ? example : firstCalls(example, end);
}

function firstCalls(example: Shown, count: number): Shown {
  return { ...example, calls: example.calls.slice(0, count), replies: example.replies.slice(0, count) };
}

/** A transcript may stand alone or go on from the blocks above. The start that fits it best is its own. */
export async function bestAttempt(
  bench: Bench,
  example: Shown,
  above: Shown[],
): Promise<Attempt | undefined> {
  if (example.calls.length === 0) return undefined;
  const blocks = example.kind === 'transcript' ? above.slice(-MOST_BLOCKS_ABOVE) : [];
  const after = (length: number): Promise<Attempt | Stopped> =>
    attemptAfter(bench, example, setupOf(bench, blocks.slice(blocks.length - length)));
  let best = await after(0);
  if ('stoppedAt' in best) {
    // A call that waits does so for seconds, so there is just one more try, and it must fit.
    const second = blocks.length > 0 ? await after(blocks.length) : best;
    if ('unlike' in second && second.unlike.length === 0) return second;
    return bestAttempt(bench, firstCalls(example, best.stoppedAt), above);
  }
  for (let length = 1; length <= blocks.length && best.unlike.length > 0; length++) {
    const attempt = await after(length > MOST_BLOCKS_BACK ? blocks.length : length);
    if ('unlike' in attempt && fitsBetter(attempt, best)) best = attempt;
    if (length > MOST_BLOCKS_BACK) break;
  }
  return best;
}

async function attemptAfter(bench: Bench, example: Shown, setup: string[]): Promise<Attempt | Stopped> {
  const outcome = await runAfter(bench, example, setup, example.calls);
  if (!('replies' in outcome)) return { stoppedAt: Math.max(0, example.calls.indexOf(outcome.call)) };
  const trial = trialOf(bench, example, setup);
  const printed = outcome.replies;
  const actual = printed.map(replyLines);
  return { trial, printed, actual, unlike: unlikeReplies(trial, actual) };
}

function unlikeReplies(trial: Trial, actual: string[][]): number[] {
  const { expected } = trial;
  const isLoose = isShorthand(expected.flat());
  const fits = (lines: string[], index: number): boolean => {
    const reply = actual[index] ?? [];
    if (hasPagesItems(trial, index, reply)) return true;
    if (!isLoose) return false;
    const [written, given] = [bareValues(lines), bareValues(reply)];
    return isUnordered(trial, index, reply) ? isSame(written.sort(), given.sort()) : isSame(written, given);
  };
  return expected.flatMap((lines, index) => (isComparable(lines) && !fits(lines, index) ? [index] : []));
}

/** The one that goes wrong later, or else less. */
function fitsBetter(a: Attempt, b: Attempt): boolean {
  const [first = Infinity, other = Infinity] = [a.unlike[0], b.unlike[0]];
  return first === other ? misfit(a) < misfit(b) : first > other;
}

/** A reply with the wrong data is nearer to the page than one with none. */
function misfit({ unlike, actual, trial }: Attempt): number {
  const far = unlike.filter((index) => {
    const lines = actual[index] ?? [];
    return isNothing(lines) || lines.length !== trial.expected[index]?.length;
  });
  return unlike.length + far.length / (actual.length + 1);
}

function isComparable(expected: string[]): boolean {
  return expected.length > 0 && !isShortened(expected);
}
