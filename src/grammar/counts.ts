// Metadata shows a count only by its name and its place.
import { type Argument, isGroup, isValue } from '../model/argument.ts';

/** `numkeys`, `num_fields` or `nargs`, with what it says that it counts. */
const NAMED_COUNT = /^(?:num(?!ber)[_-]?|n(?=args$|properties$|fields$|keys$))([a-z]*)$/i;
/** These may stand for the items of any list. */
const ANY_ITEMS = /^(|args|keys|items|elements|values|words)$/;
const PLURAL_ENDING = /(ie)?s$/;
const BARE_COUNT = /^(count|n)$/i;

/** `numkeys`, `nargs`, `count` or `n`. */
export function isCountName(name: string): boolean {
  return NAMED_COUNT.test(name) || BARE_COUNT.test(name);
}

/** What a count says of the list after it. */
export interface Counting {
  /** `FIELDS 2 a 1 b 2` counts two items, and `PARAMS 4 a 1 b 2` four words. */
  unit: 'items' | 'words';
  /** The list may be empty. `REDUCE COUNT 0` is common, though the metadata calls its list required. */
  mayBeZero: boolean;
}

/** How one argument counts the list after it, if it does. The matcher and the builders both go by this. */
export function countingOf(count: Argument, list: Argument, isNested: boolean): Counting | undefined {
  if (!isOneValue(count) || !list.multiple || list.token !== undefined) return undefined;
  if (countsItems(count, list, isNested))
    return { unit: 'items', mayBeZero: list.optional || !/^num/i.test(count.name) };
  return countsWords(count, list, isNested) ? { unit: 'words', mayBeZero: list.optional } : undefined;
}

/** A bare `count` counts only in a clause, as in `PREFIX count prefix ...`, and not in `POP key count member ...`. */
function countsItems(count: Argument, list: Argument, isNested: boolean): boolean {
  const counted = NAMED_COUNT.exec(count.name)?.[1]?.toLowerCase();
  // `nargs` and `count` may count words, which is the same as items only where an item is one word.
  if (isGroup(list)) return counted !== undefined && /^num/i.test(count.name);
  if (counted === undefined) return isBareCount(count, isNested);
  return ANY_ITEMS.test(counted) || list.name.toLowerCase().includes(counted.replace(PLURAL_ENDING, ''));
}

/** Whether it gives the number of words in a list of groups, as in `RETURN count field [AS name] ...`. */
function countsWords(count: Argument, list: Argument, isNested: boolean): boolean {
  if (!isGroup(list)) return false;
  const itemsVary = list.arguments.some(({ optional }) => optional);
  return count.name === 'nargs' || (itemsVary && isBareCount(count, isNested));
}

function isOneValue(argument: Argument): boolean {
  return !argument.optional && !argument.multiple && isValue(argument);
}

function isBareCount({ name, token }: Argument, isNested: boolean): boolean {
  return BARE_COUNT.test(name) && (isNested || token !== undefined);
}
