// The evidence that a reply may rightly be another than the page shows. A reply is a list of lines.
import { quoteWord, splitCall } from '../../grammar/calls/words.ts';
import { ANY_OUTPUT, DESCRIBES_SERVER, KEYLESS_READ } from '../hints.ts';
import { hasOtherOrders, isStepOfIteration } from './order.ts';
import { isNothing, isSame, numberIn, shapeOf, tellsTheTime, textIn, valueOf } from './reply-lines.ts';
import { type Trial, wordsBefore } from './trial.ts';

/** A choice between two comes out the same in this many runs once in a million. */
const RUNS_FOR_CHANCE = 20;
/** Long enough for a count of seconds to move. */
const PAUSE_MS = 1100;
/** About as long as a person takes to type the next call. */
const TYPING_MS = 3100;
/** A word that gives data a time to live, as in PEXPIRE, SETEX or `PX 500`. */
const SETS_EXPIRY = /expire$|setex$|^[ep]x$/i;
/** A comment such as `# Wait 10 seconds.` */
const TIME_PASSES = /\b(wait|sleep|later|after|elapse|pass|expired)/i;
/** An escaped control byte, such as the `\x00` in a reply to DUMP. */
const CONTROL_BYTE = /\\x0[\da-f]/;

/** A reply that is not the page's, with what is known of its call. */
interface Mismatch {
  expected: string[];
  actual: string[];
  hints: string[];
  /** The words of the calls before it, which hold all the data that was stored. */
  typedWords: string[];
}

/** Whether a run that gave the page's replies would give them every time. */
export async function isSteady(trial: Trial, first: string[][]): Promise<boolean> {
  const { run, hintsOf, calls, expected } = trial;
  if (calls.some((call, index) => dependsOnBuild(hintsOf(call), first[index] ?? []))) return false;
  const isShown = (index: number): boolean => (expected[index] ?? []).length > 0;
  if (first.some((reply, index) => isShown(index) && hasOtherOrders(trial, index, reply))) return false;
  const isAsBefore = (reply: string[], index: number): boolean =>
    !isShown(index) || isSame(reply, first[index] ?? []);
  const runs = calls.flatMap(hintsOf).includes(ANY_OUTPUT) ? RUNS_FOR_CHANCE : 1;
  for (let count = 0; count < runs; count++) {
    const again = await run(calls);
    if (!again?.every(isAsBefore)) return false;
  }
  return true;
}

/** Whether order, chance, ids or time explain that the call at `index` gave `actual`. */
export async function mayVary(trial: Trial, index: number, actual: string[]): Promise<boolean> {
  const { run, calls } = trial;
  const mismatch: Mismatch = {
    expected: trial.expected[index] ?? [],
    actual,
    hints: trial.hintsOf(calls[index] ?? ''),
    typedWords: wordsBefore(trial, index),
  };
  if (isStepOfIteration(trial, index, actual) || isAnotherBuild(mismatch)) return true;

  const callsSoFar = calls.slice(0, index + 1);
  const seen = [actual];
  for (let count = 0; count < RUNS_FOR_CHANCE; count++) {
    seen.push((await run(callsSoFar))?.[index] ?? actual);
    if (variesWhereItDiffers(mismatch, seen)) return isPossibleRandomPick(mismatch, seen);
  }
  if (mismatch.hints.includes(ANY_OUTPUT) || mayBeCountdown(mismatch)) {
    const later = (await run(callsSoFar, PAUSE_MS))?.[index] ?? actual;
    if (variesWhereItDiffers(mismatch, [...seen, later]) && !isOutsideCountdown(mismatch, later)) return true;
  }
  if (mayExpireWhileTyping(mismatch)) {
    const later = (await run(callsSoFar, TYPING_MS))?.[index] ?? actual;
    if (isSame(later, mismatch.expected)) return true;
  }
  return TIME_PASSES.test(trial.remarks[index] ?? '') && (await fitsOnceExpired(trial, index));
}

/** The values on the page that this server did not give, such as an id. Later calls may quote them. */
export function valuesOnlyIn(expected: string[], actual: string[]): string[] {
  const given = new Set(actual.map(valueOf));
  return expected
    .map(valueOf)
    .filter((value) => !given.has(value))
    .map(textIn);
}

/** A number that a server gives of itself, as COMMAND COUNT does, or its own serialisation, as DUMP does. */
function dependsOnBuild(hints: string[], [line = '', ...rest]: string[]): boolean {
  if (rest.length > 0) return false;
  if (hints.includes(DESCRIBES_SERVER) && line.startsWith('(integer)')) return true;
  return CONTROL_BYTE.test(line) && (hints.includes(ANY_OUTPUT) || hints.includes(KEYLESS_READ));
}

/**
 * Whether the page was written on another version. In a server's account of itself, such as COMMAND INFO,
 * one wrong line is a slip of the page, and several are another version.
 */
function isAnotherBuild({ expected, actual, hints }: Mismatch): boolean {
  if (dependsOnBuild(hints, actual)) return shapeOf(expected.join()) === shapeOf(actual.join());
  const otherLines = actual.filter((line, at) => line !== expected[at]);
  return hints.includes(DESCRIBES_SERVER) && expected.length > 1 && otherLines.length > 1;
}

/** Each line that is not the page's has the same type as it, and changes from run to run, as XADD's id does. */
function variesWhereItDiffers({ expected, hints }: Mismatch, seen: string[][]): boolean {
  const [first = []] = seen;
  if (seen.some((reply) => isSame(reply, expected) || reply.length !== first.length)) return true;
  // A report on the server, or one whose lines do not pair up with the page's, is judged as a whole.
  const isReport = hints.includes(KEYLESS_READ) && first.length > 1;
  if (isReport || expected.length !== first.length)
    return expected.length > 1 && seen.some((reply) => !isSame(reply, first));
  return first.every((line, at) => {
    const written = expected[at] ?? '';
    if (line === written) return true;
    const changes = tellsTheTime(line) || seen.some((reply) => reply[at] !== line);
    return changes && seen.some((reply) => shapeOf(reply[at] ?? '') === shapeOf(written));
  });
}

/** Where chance picks among stored values, as in SRANDMEMBER, the page must show as many, all of them stored. */
function isPossibleRandomPick({ expected, typedWords }: Mismatch, seen: string[][]): boolean {
  const wasTyped = (line: string): boolean => typedWords.includes(textIn(line));
  const picksStoredValues = seen.flat().every((line) => valueOf(line).startsWith('"') && wasTyped(line));
  if (!picksStoredValues) return true;
  return expected.every(wasTyped) && seen.some(({ length }) => length === expected.length);
}

/** The page has a lower number where the server repeats one that was typed: 283 for the 300 of `EX 300`. */
function mayBeCountdown({ expected, actual, typedWords }: Mismatch): boolean {
  return actual.some((line, at) => {
    const [written, given] = [numberIn(expected[at] ?? ''), numberIn(line)];
    if (written === undefined || given === undefined) return false;
    return written < given && typedWords.includes(String(given));
  });
}

/** The page finds nothing where data was given a time to live: `(nil)` after `SET k v PX 500`. */
function mayExpireWhileTyping({ expected, typedWords }: Mismatch): boolean {
  return isNothing(expected) && typedWords.some((word) => SETS_EXPIRY.test(word));
}

/** A number falls with time, and the page's is above its start or below zero: a TTL of 11 after `EX 10`. */
function isOutsideCountdown({ expected, actual, typedWords }: Mismatch, later: string[]): boolean {
  return actual.some((line, at) => {
    const [written, start, end] = [expected[at], line, later[at]].map((one) => numberIn(one ?? ''));
    if (written === undefined || start === undefined || end === undefined) return false;
    // A server that rounds down gives 9 a moment after `EX 10`, and 10 only if it is very quick.
    if (written === start + 1 && typedWords.includes(String(written))) return false;
    return end < start && (written > start || written < 0);
  });
}

/** Whether the call gives the page's reply once its keys have expired. Removing them stands in for the wait. */
async function fitsOnceExpired({ run, calls, expected }: Trial, index: number): Promise<boolean> {
  const before = calls.slice(0, index);
  const call = calls[index] ?? '';
  const possibleKeys = splitCall(call).words.slice(1).map(quoteWord);
  const asked = await run([...before, ...possibleKeys.map((key) => `PTTL ${key}`)]);
  const timesToLive = (asked ?? []).slice(index).map(([line = '']) => numberIn(line) ?? 0);
  const expiringKeys = possibleKeys.filter((_, at) => (timesToLive[at] ?? 0) > 0);
  if (expiringKeys.length === 0) return false;
  const replies = await run([...before, `DEL ${expiringKeys.join(' ')}`, call]);
  return isSame(replies?.at(-1) ?? [], expected[index] ?? []);
}
