// Finds where two servers part on a script, and checks that it is no accident.
import type { TypedReply } from '../connection.ts';
import { KEYS } from '../probe/placeholders.ts';
import type { Expectation } from './expectations.ts';
import { differenceOf, outlineOf, ruleFor, settle, shared, textOf } from './replies.ts';
import { isPrepared, type Look, type Outcome, type Runner, type Script } from './runner.ts';

/** A script runs this often on each server before its difference counts. */
const RUNS = 4;
/** And this often if the baseline calls the command random. */
const RUNS_FOR_CHANCE = 20;
/** One more run waits this long around the call, which shows the numbers that are times. */
const PAUSE_MS = 15;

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

export interface Mismatch {
  script: Script;
  /** Absent if it is the call's own reply that differs. */
  look?: Look;
  kind: string;
  expected: TypedReply;
  actual: TypedReply;
}

/** The call's reply if that differs, or else each look that does. Several runs of a server tell what varies. */
export function mismatchesOf(pair: Pair, script: Script, expected: Outcome[], actual: Outcome[]): Mismatch[] {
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
  const ofLooks = script.looks.flatMap((look, index) => compare(({ looks }) => looks[index], look));
  // A key that is on one server only differs in every look, and its type says it best.
  const absent = ofLooks.find((one) => [one.expected, one.actual].some((reply) => textOf(reply) === 'none'));
  return absent ? [absent] : ofLooks;
}

/** Runs the script again, alone and several times, on both servers. */
export async function confirm(pair: Pair, suspect: Mismatch): Promise<Mismatch | undefined> {
  const script = aloneOf(suspect);
  const isRandom = pair.baseline.sandbox.hints.get(pair.name)?.includes('nondeterministic_output');
  const length = isRandom && suspect.kind === 'content' ? RUNS_FOR_CHANCE : RUNS;
  const mayTellTime = [suspect.expected, suspect.actual].some((one) => outlineOf(one).includes('integer'));
  const pauses = mayTellTime || suspect.look !== undefined;
  const [expected, actual] = await onBoth(pair, async ({ run }) => [
    ...(await run(Array.from({ length }, () => ({ ...script })))),
    ...(pauses ? await run([script], PAUSE_MS) : []),
  ]);
  if (!expected.every(isPrepared) || !actual.every(isPrepared)) return undefined;
  // If some run agrees, the rest is chance, or an effect that is a moment late, as that of `EXPIRE key 0` may be.
  if (actual.some((run) => mismatchesOf(pair, script, expected, [run]).length === 0)) return undefined;
  return mismatchesOf(pair, script, expected, actual)[0];
}

/** Runs each script once on both servers, and gives its first mismatch. */
export async function sample(pair: Pair, scripts: Script[]): Promise<(Mismatch | undefined)[]> {
  const [expected, actual] = await onBoth(pair, ({ run }) => run(scripts));
  return scripts.map((script, index) => {
    const [wanted, given] = [expected[index], actual[index]];
    return isPrepared(wanted) && isPrepared(given)
      ? mismatchesOf(pair, script, [wanted], [given])[0]
      : undefined;
  });
}

/** Two addresses may lead to one server, so only different products run at the same time. */
async function onBoth<T>({ baseline, server }: Pair, task: (runner: Runner) => Promise<T>): Promise<[T, T]> {
  if (baseline.sandbox.product === server.sandbox.product) return [await task(baseline), await task(server)];
  return Promise.all([task(baseline), task(server)]);
}

/** A look that differs without the call too is the fault of the set-up, or of the command that looks. */
export async function withoutFaultsOfOthers(pair: Pair, mismatches: Mismatch[]): Promise<Mismatch[]> {
  const stateOf = ({ script, look }: Mismatch): string => JSON.stringify([script.setup, look]);
  const ofLooks = [
    ...new Map(mismatches.filter(({ look }) => look).map((one) => [stateOf(one), one])).values(),
  ];
  const controls = await sample(pair, ofLooks.map(controlOf));
  const excused = new Set(ofLooks.filter((_, index) => controls[index]).map(stateOf));
  const isUnreadable = ({ look, expected, actual }: Mismatch): boolean =>
    look !== undefined && [expected.type, actual.type].includes('error');
  return mismatches.filter((one) => !excused.has(stateOf(one)) && !isUnreadable(one));
}

/** The script without its call. A read also goes to the set-up's other keys, which the call may only copy. */
function controlOf({ script, look }: Mismatch): Script {
  const [name = '', ...rest] = look?.call ?? [];
  const key = KEYS.find((one) => rest.includes(one)) ?? '';
  const others =
    name === 'TYPE' ? [] : KEYS.filter((one) => one !== key && script.setup.flat().includes(one));
  const looks = others.map((other) => ({
    call: [name, ...rest.map((word) => (word === key ? other : word))],
    isInOtherDatabase: false,
  }));
  return { ...script, call: ['TYPE', key], mayWait: false, looks: look ? [...looks, look] : [] };
}

function aloneOf({ script, look }: Mismatch): Script {
  return { ...script, onlyReads: false, looks: look ? [look] : [] };
}
