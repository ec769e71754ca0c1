// Replies whose order is not promised. A server may shuffle them by a seed that it draws when it starts,
// so running a call again shows nothing, and no verdict may rest on the order that one server gave.
import { splitCall } from '../../grammar/calls/words.ts';
import { ANY_ORDER, ANY_OUTPUT, STORES_PAIRS } from '../hints.ts';
import { isReordered, isSame, textIn, unorderedType } from './reply-lines.ts';
import { type Trial, wordsBefore } from './trial.ts';

/** The first line of a reply to an iterating call, such as `1) "17"`. An iteration starts and ends at 0. */
const CURSOR = /^1\) "(\d+)"$/;
/** The second line of such a reply starts the list of what was found. */
const LIST_OF_FINDS = /^2\) (1\) |\(empty)/;

/** Whether the hints of the call at `index`, or its reply's type, say that the order is free. */
export function isUnordered({ calls, hintsOf }: Trial, index: number, reply: string[]): boolean {
  const hints = hintsOf(calls[index] ?? '');
  return unorderedType(reply) !== undefined || hints.includes(ANY_ORDER) || hints.includes(ANY_OUTPUT);
}

/** The page's items, in any order where none is promised: SMEMBERS' `"b" "a"` for `"a" "b"`. */
export function hasPagesItems(trial: Trial, index: number, actual: string[]): boolean {
  const expected = trial.expected[index] ?? [];
  if (isSame(expected, actual)) return true;
  if (!hasOtherOrders(trial, index, actual) || unorderedType(actual) !== unorderedType(expected))
    return false;
  return isReordered(expected, actual, hasPairs(trial, index, actual));
}

/** Whether a reply could have come in another order. One member, or one field with its value, could not. */
export function hasOtherOrders(trial: Trial, index: number, reply: string[]): boolean {
  if (!isUnordered(trial, index, reply)) return false;
  return reply.length > (hasPairs(trial, index, reply) ? 2 : 1);
}

/** An iteration takes several calls, on the page or here, so the order decides what each of them finds. */
export function isStepOfIteration(trial: Trial, index: number, actual: string[]): boolean {
  const cursors = [actual, trial.expected[index] ?? []].map(cursorOf);
  if (!isUnordered(trial, index, actual) || cursors.includes(undefined)) return false;
  const isFirstCall = splitCall(trial.calls[index] ?? '').words.some(({ text }) => text === '0');
  return !isFirstCall || cursors.some((cursor) => cursor !== '0');
}

function cursorOf([first = '', second = '']: string[]): string | undefined {
  return LIST_OF_FINDS.test(second) ? CURSOR.exec(first)?.[1] : undefined;
}

function hasPairs(trial: Trial, index: number, reply: string[]): boolean {
  if (unorderedType(reply) === 'map') return true;
  const hints = trial.hintsOf(trial.calls[index] ?? '');
  return hints.includes(STORES_PAIRS) && endsWithPair(reply, wordsBefore(trial, index));
}

/** Its last two values were typed side by side, as `"a" "1"` were in `HSET h a 1`. */
function endsWithPair(reply: string[], typedWords: string[]): boolean {
  const lastTwo = reply.slice(-2).map(textIn).sort();
  const isThePair = (word: string, at: number): boolean =>
    isSame([word, typedWords[at + 1] ?? ''].sort(), lastTwo);
  return lastTwo.length === 2 && typedWords.some(isThePair);
}
