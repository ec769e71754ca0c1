import { mayHavePlaceholder } from '../../grammar/calls/session.ts';
import { createMatcher } from '../../grammar/matcher/matcher.ts';
import type { Command } from '../../model/command.ts';
import type { Shown, Verdict } from '../../model/example.ts';
import type { ReplyObserver } from '../../model/replies.ts';
import type { Sandbox } from '../sandbox.ts';
import { type Attempt, bestAttempt, runnablePart } from './attempt.ts';
import { hasPagesItems } from './order.ts';
import { hasRemark, isError, isNothing, saysMissing } from './reply-lines.ts';
import { type Bench, hintFinder } from './trial.ts';
import { isSteady, mayVary, valuesOnlyIn } from './variation.ts';

/** What the blocks higher up on a page have done. */
interface History {
  /** Those that can run. */
  blocks: Shown[];
  /** Words of the calls whose effect is known, and of those whose effect is not. Keys are among them. */
  known: Set<string>;
  unknown: Set<string>;
}

/** Gives a function that runs the examples of one page, in order, and judges each. */
export function createJudge(
  sandbox: Sandbox,
  commands: Command[],
  onReply?: ReplyObserver,
): (page: Shown[]) => Promise<Verdict[]> {
  const match = createMatcher(commands);
  const bench: Bench = { sandbox, match, onReply, hintsOf: hintFinder(sandbox, commands, match) };
  return async (page) => {
    const history: History = { blocks: [], known: new Set(), unknown: new Set() };
    const verdicts: Verdict[] = [];
    for (const example of page) {
      const runnable = runnablePart(bench, example);
      const found = await bestAttempt(bench, runnable, history.blocks);
      const isWhole = found?.trial.calls.length === example.calls.length;
      const attempt = isWhole ? found : undefined;
      const judged = found && (await judge(bench, runnable, found, history));
      // Of a block that cannot run to its end, the start can still be found wrong.
      const verdict: Verdict = judged && (isWhole || judged.is === 'differs') ? judged : { is: 'skipped' };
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

async function judge(bench: Bench, example: Shown, attempt: Attempt, history: History): Promise<Verdict> {
  const { trial, actual, unlike } = attempt;
  if (unlike.length === 0) {
    const shown = [...trial.expected.entries()].filter(([, lines]) => lines.length > 0);
    const isExact =
      shown.length > 0 && shown.every(([index]) => hasPagesItems(trial, index, actual[index] ?? []));
    if (!isExact) return { is: 'skipped' };
    return (await isSteady(trial, actual))
      ? { is: 'same', buildsOnPage: trial.setup.length > 0 }
      : { is: 'varies' };
  }
  const varied = new Set<string>();
  for (const index of unlike) {
    const [call = '', lines = []] = [example.calls[index], actual[index]];
    if (trial.expected.slice(0, index).some(hasRemark)) return { is: 'skipped' };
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
    if (example.kind === 'transcript' && mayHavePlaceholder(call)) return { is: 'skipped' };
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
