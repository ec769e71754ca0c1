// Turns mismatches into a few differences that are confirmed, short, and each of its own kind.
import { quoteWord } from '../../grammar/calls/words.ts';
import type { BehaviourDifference } from '../../model/behaviour.ts';
import type { TypedReply } from '../connection.ts';
import { formatReply } from '../reply-format.ts';
import type { Expectation } from './expectations.ts';
import { differenceOf, ruleFor, settle, shared } from './replies.ts';
import type { Look, Outcome, Runner, Script } from './runner.ts';

const MOST_DIFFERENCES = 5;
/** A script runs this often before it counts. The pauses, in milliseconds, show which numbers are times. */
const PAUSES = [0, 0, 0, 0, 3, 12];
/** So many more runs go to a command that the baseline calls random, and of which nothing else is known. */
const RUNS_FOR_CHANCE = 20;

/** One command on the two servers. */
export interface Pair {
  name: string;
  baseline: Runner;
  server: Runner;
}

/** A script, the baseline's outcome, and the server's. */
export interface Comparison extends Expectation {
  actual: Outcome;
}

interface Mismatch {
  script: Script;
  /** Absent if it is the call's own reply that differs. */
  look?: Look;
  kind: string;
  expected: TypedReply;
  actual: TypedReply;
}

export async function differencesIn(pair: Pair, comparisons: Comparison[]): Promise<BehaviourDifference[]> {
  const suspects = comparisons
    .flatMap(({ script, outcome, actual }) => mismatchesOf(pair, script, [outcome], [actual]))
    .sort((a, b) => a.script.protocol - b.script.protocol || sizeOf(a.script) - sizeOf(b.script));
  const found: Mismatch[] = [];
  const excused = new Set<string>();
  for (const suspect of suspects) {
    if (found.length === MOST_DIFFERENCES) break;
    if (found.some((one) => hasSameCause(one, suspect))) continue;
    const confirmed = await confirm(pair, suspect);
    if (!confirmed || found.some((one) => hasSameCause(one, confirmed))) continue;
    const state = JSON.stringify([confirmed.script.setup, confirmed.look]);
    if (excused.has(state) || (await differsBeforeTheCall(pair, confirmed))) excused.add(state);
    else found.push({ ...(await shrink(pair, confirmed)) });
  }
  const length = ({ calls }: BehaviourDifference): number => calls.join('\n').length;
  return found.map(describe).sort((a, b) => a.calls.length - b.calls.length || length(a) - length(b));
}

/** The call's reply if that differs, or else each look that does. Several runs of a server tell what varies. */
function mismatchesOf(pair: Pair, script: Script, expected: Outcome[], actual: Outcome[]): Mismatch[] {
  const rule = ruleFor(pair.name, script.call, pair.baseline.sandbox.hints.get(pair.name));
  const compare = (pick: (outcome: Outcome) => TypedReply | undefined, look?: Look): Mismatch[] => {
    const lookRule = look && { ...ruleFor(look.call[0] ?? '', look.call) };
    // What a random pick leaves in a key is random too.
    if (lookRule && rule.typesOnly && !['TYPE', 'TTL'].includes(look.call[0] ?? ''))
      lookRule.typesOnly = true;
    const [wanted, given] = [expected, actual].map((runs) => {
      const replies = runs.flatMap((outcome) => pick(outcome) ?? []);
      return replies.length > 0
        ? replies.map((one) => settle(one, lookRule ?? rule)).reduce(shared)
        : undefined;
    });
    if (!wanted || !given) return [];
    const kind = differenceOf(wanted, given, look !== undefined);
    return kind === undefined ? [] : [{ script, look, kind, expected: wanted, actual: given }];
  };
  const ofReply = compare(({ reply }) => reply);
  if (ofReply.length > 0) return ofReply;
  return script.looks.flatMap((look, index) => compare(({ looks }) => looks[index], look));
}

/** Runs the script again, alone and several times, on both servers. */
async function confirm(
  pair: Pair,
  { script, look }: Mismatch,
  pauses = PAUSES,
): Promise<Mismatch | undefined> {
  const alone = { ...script, onlyReads: false, looks: look ? [look] : [] };
  const isRandom = pair.baseline.sandbox.hints.get(pair.name)?.includes('nondeterministic_output');
  const extra = isRandom && pauses === PAUSES ? RUNS_FOR_CHANCE : 0;
  const runsOn = async ({ run }: Runner): Promise<Outcome[] | undefined> => {
    const quick = pauses.filter((pause) => pause === 0).length + extra;
    const outcomes = await run(Array.from({ length: quick }, () => ({ ...alone })));
    for (const pause of pauses.filter(Boolean)) outcomes.push(...(await run([alone], pause)));
    const usable = outcomes.flatMap((one) => (one?.prepared.every(Boolean) ? [one] : []));
    return usable.length === outcomes.length ? usable : undefined;
  };
  const expected = await runsOn(pair.baseline);
  const actual = expected && (await runsOn(pair.server));
  return actual && mismatchesOf(pair, alone, expected, actual)[0];
}

/** A look that differs without the call is the fault of the set-up or of the command that looks. */
async function differsBeforeTheCall(pair: Pair, mismatch: Mismatch): Promise<boolean> {
  const { script, look } = mismatch;
  if (!look) return false;
  if (mismatch.kind === 'refused' && !look.isInOtherDatabase) return true;
  const control = { ...script, call: ['TYPE', look.call[1] ?? ''] };
  return (await confirm(pair, { ...mismatch, script: control })) !== undefined;
}

/** Drops each call of the set-up that the difference does not need, the last first. */
async function shrink(pair: Pair, mismatch: Mismatch): Promise<Mismatch> {
  let shortest = mismatch;
  for (const dropped of mismatch.script.setup.toReversed()) {
    const setup = shortest.script.setup.filter((call) => call !== dropped);
    const shorter = { ...shortest, script: { ...shortest.script, setup } };
    const isAlike = (one: Mismatch | undefined): one is Mismatch =>
      one?.kind === mismatch.kind &&
      one.look === mismatch.look &&
      one.expected.type === mismatch.expected.type;
    if (!isAlike(await confirm(pair, shorter, [0]))) continue;
    const confirmed = await confirm(pair, shorter);
    if (isAlike(confirmed) && !(await differsBeforeTheCall(pair, confirmed))) shortest = confirmed;
  }
  return shortest;
}

/** One kind of difference in one place is taken for one cause, and so is all that one call shows. */
function hasSameCause(a: Mismatch, b: Mismatch): boolean {
  const isSameCall = a.script.call.join(' ') === b.script.call.join(' ');
  if (isSameCall && (a.look !== undefined) === (b.look !== undefined)) return true;
  if (a.script.protocol !== b.script.protocol && a.kind === b.kind) return true;
  return a.kind === b.kind && a.look?.call[0] === b.look?.call[0];
}

function sizeOf({ setup, call }: Script): number {
  // A word of the call weighs more than all of the set-up, which is shrunk later.
  return call.length * 1000 + setup.flat().length;
}

function describe({ script, look, expected, actual }: Mismatch): BehaviourDifference {
  const select = look?.isInOtherDatabase ? [['SELECT', script.database ?? '0']] : [];
  const calls = [...script.setup, script.call, ...select, ...(look ? [look.call] : [])];
  const last = calls.at(-1) ?? [];
  return {
    calls: calls.map((call) => call.map((text) => quoteWord({ text })).join(' ')),
    protocol: script.protocol,
    expected: formatReply(last, expected),
    actual: formatReply(last, actual),
  };
}
