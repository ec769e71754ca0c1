import { isSketch } from '../../grammar/calls/session.ts';
import { createMatcher } from '../../grammar/matcher/matcher.ts';
import type { Command } from '../../model/command.ts';
import type { Shown, Verdict } from '../../model/example.ts';
import { runExample } from '../run-example.ts';
import type { Sandbox } from '../sandbox.ts';
import {
  bareValues,
  isError,
  isNothing,
  isSame,
  isShortened,
  isShorthand,
  replyLines,
  saysMissing,
} from './reply-lines.ts';
import { type Bench, hintFinder, setupOf, type Trial, trialOf } from './trial.ts';
import { isSteady, mayVary, valuesOnlyIn } from './variation.ts';

/** How many of the blocks just above are tried as a start, besides none and all. */
const MOST_BLOCKS_BACK = 6;

/** What the blocks higher up on a page have done. */
interface History {
  /** Those that can run. */
  blocks: Shown[];
  /** Words of the calls whose effect is known, and of those whose effect is not. Keys are among them. */
  known: Set<string>;
  unknown: Set<string>;
}

interface Attempt {
  trial: Trial;
  printed: string[];
  actual: string[][];
  /** The indexes of the replies that are not the page's. */
  unlike: number[];
}

/** Gives a function that runs the examples of one page, in order, and judges each. */
export function createJudge(sandbox: Sandbox, commands: Command[]): (page: Shown[]) => Promise<Verdict[]> {
  const match = createMatcher(commands);
  const bench: Bench = { sandbox, match, hintsOf: hintFinder(sandbox, commands, match) };
  return async (page) => {
    const history: History = { blocks: [], known: new Set(), unknown: new Set() };
    const verdicts: Verdict[] = [];
    for (const example of page) {
      const canRun = !example.needsOthers && !(example.kind === 'transcript' && example.calls.some(isSketch));
      const attempt = canRun ? await bestAttempt(bench, example, history.blocks) : undefined;
      const verdict: Verdict = attempt ? await judge(bench, example, attempt, history) : { is: 'skipped' };
      verdicts.push(verdict);
      if (attempt) history.blocks.push(example);
      const isKnown = verdict.is === 'same' || verdict.is === 'differs';
      for (const key of example.calls.flatMap((call) => keysOf(bench, call))) {
        history[isKnown ? 'known' : 'unknown'].add(key);
        history[isKnown ? 'unknown' : 'known'].delete(key);
      }
    }
    return verdicts;
  };
}

/** A transcript may stand alone or go on from the blocks above. The start that fits it best is its own. */
async function bestAttempt(bench: Bench, example: Shown, above: Shown[]): Promise<Attempt | undefined> {
  const lengths = [...Array(MOST_BLOCKS_BACK + 1).keys()].filter((length) => length < above.length);
  const starts = example.kind === 'transcript' ? [...lengths, above.length] : [0];
  let best: Attempt | undefined;
  for (const length of starts) {
    // A call that blocks does so for seconds, so what cannot run alone gets just one more try.
    if (!best && length > 0 && length < above.length) continue;
    const setup = setupOf(bench, above.slice(above.length - length));
    const outcome = await runExample(bench.sandbox, [...setup, ...example.calls], bench.match);
    if (!('replies' in outcome)) continue;
    const trial = trialOf(bench, example, setup);
    const printed = outcome.replies.slice(setup.length);
    const actual = printed.map(replyLines);
    const unlike = unlikeReplies(trial.expected, actual);
    const attempt = { trial, printed, actual, unlike };
    if (!best || fitsBetter(attempt, best)) best = attempt;
    if (unlike.length === 0) break;
  }
  return best;
}

function unlikeReplies(expected: string[][], actual: string[][]): number[] {
  const isLoose = isShorthand(expected.flat());
  const fits = (lines: string[], index: number): boolean => {
    const reply = actual[index] ?? [];
    return isSame(lines, reply) || (isLoose && isSame(bareValues(lines), bareValues(reply)));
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

async function judge(bench: Bench, example: Shown, attempt: Attempt, history: History): Promise<Verdict> {
  const { trial, actual, unlike } = attempt;
  if (unlike.length === 0) {
    const shown = [...trial.expected.entries()].filter(([, lines]) => lines.length > 0);
    const isExact = shown.length > 0 && shown.every(([index, lines]) => isSame(lines, actual[index] ?? []));
    if (!isExact) return { is: 'skipped' };
    return { is: (await isSteady(trial, actual)) ? 'same' : 'varies' };
  }
  const varied = new Set<string>();
  for (const index of unlike) {
    const [call = '', lines = []] = [example.calls[index], actual[index]];
    if (trial.expected.slice(0, index).some(isShortened)) return { is: 'skipped' };
    // Once a call has quoted an id that this run never made, no later reply can be judged.
    const quoted = example.calls.slice(0, index + 1).flatMap((one) => bench.match(one).words);
    if (quoted.some(({ text }) => varied.has(text))) break;
    if (example.kind === 'transcript' && lacksData(bench, attempt, index, history)) return { is: 'skipped' };
    if (await mayVary(trial, index, lines)) {
      const typed = new Set(quoted.map(({ text }) => text));
      for (const value of valuesOnlyIn(trial.expected[index] ?? [], lines))
        if (!typed.has(value)) varied.add(value);
      continue;
    }
    const expected = example.replies[index] ?? '';
    return { is: 'differs', index, call, expected, actual: attempt.printed[index] ?? '' };
  }
  return { is: 'varies' };
}

/** The reply rests on data that neither this block nor one above makes. */
function lacksData(
  bench: Bench,
  { trial, actual, unlike }: Attempt,
  index: number,
  history: History,
): boolean {
  const keys = keysOf(bench, trial.calls[index] ?? '');
  const isBorneOut = (lines: string[], at: number): boolean => !unlike.includes(at) && !isNothing(lines);
  const makesData = actual.some(isBorneOut);
  if (!makesData && keys.some((key) => history.unknown.has(key))) return true;

  const [expected = [], lines = []] = [trial.expected[index], actual[index]];
  if (!makesData && saysMissing(lines) && !saysMissing(expected)) return true;
  if (!isNothing(lines, trial.calls[index]) || (isError(lines) && isError(expected))) return false;
  return !makesData && !keys.some((key) => history.known.has(key));
}

/** Without types in the grammar, the first argument is the likeliest key. */
function keysOf({ match }: Bench, call: string): string[] {
  const { keys, words, valid } = match(call);
  const isTyped = valid === true && !words.some(({ untyped }) => untyped);
  const first = words.slice(1).find(({ role }) => role !== 'command');
  return isTyped || !first ? keys : [...keys, first.text];
}
