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

/**
 * Whether one argument gives the number of items in the list after it. A bare `count` does so only in a
 * clause, as in `PREFIX count prefix ...`, and not in `POP key count member ...`.
 */
export function counts(count: Argument, list: Argument, isNested: boolean): boolean {
  if (!isOneValue(count)) return false;
  const counted = NAMED_COUNT.exec(count.name)?.[1]?.toLowerCase();
  // `nargs` and `count` may count words, which is the same as items only where an item is one word.
  if (isGroup(list)) return counted !== undefined && /^num/i.test(count.name);
  if (counted === undefined) return isBareCount(count, isNested);
  return ANY_ITEMS.test(counted) || list.name.toLowerCase().includes(counted.replace(PLURAL_ENDING, ''));
}

/** Whether it gives the number of words in a list of groups, as in `RETURN count field [AS name] ...`. */
export function countsWords(count: Argument, list: Argument, isNested: boolean): boolean {
  if (!isOneValue(count) || !isGroup(list)) return false;
  const itemsVary = list.arguments.some(({ optional }) => optional);
  return count.name === 'nargs' || (itemsVary && isBareCount(count, isNested));
}

function isOneValue(argument: Argument): boolean {
  return !argument.optional && !argument.multiple && isValue(argument);
}

function isBareCount({ name, token }: Argument, isNested: boolean): boolean {
  return BARE_COUNT.test(name) && (isNested || token !== undefined);
}
