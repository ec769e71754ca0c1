// The evidence that a reply may rightly be another than the page shows.
import { splitCall, quoteWord } from '../../grammar/calls/words.ts';
import { DESCRIBES_SERVER, KEYLESS_READ, STORES_PAIRS } from '../hints.ts';
import { isReordered, isSame, numberIn, shapeOf, tellsTheTime, valueOf } from './reply-lines.ts';
import type { Trial } from './trial.ts';

/** A choice between two comes out the same in this many runs once in a million. */
const RUNS_FOR_CHANCE = 20;
/** Long enough for a count of seconds to move. */
const PAUSE_MS = 1100;
const TIME_PASSES = /\b(wait|sleep|later|after|elapse|pass|expired)/i;

/** Whether a run that gave the page's replies would give them every time. */
export async function isSteady({ run, hintsOf, calls }: Trial, first: string[][]): Promise<boolean> {
  if (calls.some((call, index) => dependsOnBuild(hintsOf(call), first[index] ?? []))) return false;
  const hints = calls.flatMap(hintsOf);
  const runs = hints.includes('nondeterministic_output') ? RUNS_FOR_CHANCE : 1;
  for (let count = 0; count < runs; count++) {
    const again = await run(calls);
    if (!again?.every((reply, index) => isSame(reply, first[index] ?? []))) return false;
  }
  return true;
}

/** Whether order, chance, ids or time explain that the call at `index` gave `actual`. */
export async function mayVary(trial: Trial, index: number, actual: string[]): Promise<boolean> {
  const { run, calls } = trial;
  const expected = trial.expected[index] ?? [];
  const hints = trial.hintsOf(calls[index] ?? '');
  const typed = [...trial.setup, ...calls.slice(0, index)].flatMap((call) =>
    splitCall(call).words.map(({ text }) => text),
  );
  const inPairs = hints.includes(STORES_PAIRS) && endsWithPair(actual, typed);
  if (hints.some((hint) => hint.startsWith('nondeterministic')) && isReordered(expected, actual, inPairs))
    return true;
  if (isAnotherBuild(hints, expected, actual)) return true;

  const soFar = calls.slice(0, index + 1);
  const seen = [actual];
  for (let count = 0; count < RUNS_FOR_CHANCE; count++) {
    seen.push((await run(soFar))?.[index] ?? actual);
    if (variesWhereItDiffers(expected, seen, hints)) return isPossibleDraw(expected, seen, typed);
  }
  if (hints.includes('nondeterministic_output')) {
    const later = (await run(soFar, PAUSE_MS))?.[index] ?? actual;
    if (variesWhereItDiffers(expected, [...seen, later], hints) && !isPastCountdown(expected, actual, later))
      return true;
  }
  return TIME_PASSES.test(trial.remarks[index] ?? '') && (await fitsOnceExpired(trial, index));
}

/** A count or size that the server gives of itself, or its own serialisation of something. */
function dependsOnBuild(hints: string[], [line = '', ...rest]: string[]): boolean {
  if (rest.length > 0) return false;
  if (hints.includes(DESCRIBES_SERVER) && line.startsWith('(integer)')) return true;
  return (
    /\\x0[\da-f]/.test(line) && (hints.includes('nondeterministic_output') || hints.includes(KEYLESS_READ))
  );
}

/** In a server's account of itself, one wrong line is a slip of the page, and many are another version. */
function isAnotherBuild(hints: string[], expected: string[], actual: string[]): boolean {
  if (dependsOnBuild(hints, actual)) return shapeOf(expected.join()) === shapeOf(actual.join());
  const unlike = actual.filter((line, at) => line !== expected[at]);
  return hints.includes(DESCRIBES_SERVER) && expected.length > 1 && unlike.length > 1;
}

/** Each line that is unlike the page's has the same type as it, and changes from run to run. */
function variesWhereItDiffers(expected: string[], seen: string[][], hints: string[]): boolean {
  const [first = []] = seen;
  if (seen.some((reply) => isSame(reply, expected) || reply.length !== first.length)) return true;
  // A report on the server, or one whose lines do not pair up with the page's, is judged as a whole.
  const isWhole = expected.length !== first.length || (hints.includes(KEYLESS_READ) && first.length > 1);
  if (isWhole) return expected.length > 1 && seen.some((reply) => !isSame(reply, first));
  return first.every((line, at) => {
    const written = expected[at] ?? '';
    const changes = tellsTheTime(line) || seen.some((reply) => reply[at] !== line);
    return (
      line === written || (changes && seen.some((reply) => shapeOf(reply[at] ?? '') === shapeOf(written)))
    );
  });
}

/** A number that falls with time stays between its start and zero. */
function isPastCountdown(expected: string[], actual: string[], later: string[]): boolean {
  return actual.some((line, at) => {
    const [written, start, end] = [expected[at], line, later[at]].map((one) => numberIn(one ?? ''));
    return (
      written !== undefined &&
      start !== undefined &&
      end !== undefined &&
      end < start &&
      (written > start || written < 0)
    );
  });
}

/** The page says that time passes here. Removing the keys that would expire stands in for the wait. */
async function fitsOnceExpired({ run, calls, expected }: Trial, index: number): Promise<boolean> {
  const before = calls.slice(0, index);
  const names = splitCall(calls[index] ?? '')
    .words.slice(1)
    .map(quoteWord);
  const lives = (await run([...before, ...names.map((name) => `PTTL ${name}`)]))?.slice(index) ?? [];
  const mortal = names.filter((_, at) => (numberIn(lives[at]?.[0] ?? '') ?? 0) > 0);
  if (mortal.length === 0) return false;
  const replies = await run([...before, `DEL ${mortal.join(' ')}`, calls[index] ?? '']);
  return isSame(replies?.at(-1) ?? [], expected[index] ?? []);
}

/** The values on the page that this server did not give, such as an id. Later calls may quote them. */
export function valuesOnlyIn(expected: string[], actual: string[]): string[] {
  const given = new Set(actual.map(valueOf));
  return expected
    .map(valueOf)
    .filter((value) => !given.has(value))
    .map(textIn);
}

function textIn(line: string): string {
  return splitCall(valueOf(line)).words.at(-1)?.text ?? '';
}

/** Its last two values were typed side by side, as a field and its value are. */
function endsWithPair(reply: string[], typed: string[]): boolean {
  const last = reply.slice(-2).map(textIn);
  return (
    last.length === 2 && typed.some((word, at) => isSame([word, typed[at + 1] ?? ''].sort(), last.toSorted()))
  );
}

/** Where chance only picks among what the page stored, the page's pick must be as large and among it too. */
function isPossibleDraw(expected: string[], seen: string[][], typed: string[]): boolean {
  const isStored = (line: string): boolean => valueOf(line).startsWith('"') && typed.includes(textIn(line));
  if (!seen.flat().every(isStored)) return true;
  return (
    expected.every((line) => typed.includes(textIn(line))) &&
    seen.some(({ length }) => length === expected.length)
  );
}
