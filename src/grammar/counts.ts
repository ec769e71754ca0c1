import { type Argument, isGroup } from '../model/argument.ts';

/** Whether one argument gives the number of items in the list after it. */
export function counts(count: Argument, list: Argument): boolean {
  if (count.optional || count.multiple || isGroup(count) || count.type === 'pure-token') return false;
  // `nargs` and `count` count words, which is the same as items only where an item is one word.
  return (
    /^num[_-]?[a-z]*$/i.test(count.name) ||
    (/^(count|n(args|properties|fields|keys)?)$/i.test(count.name) && !isGroup(list))
  );
}

/** Whether it gives the number of words in a list of groups, as in `PARAMS nargs name value ...`. */
export function countsWords(count: Argument, list: Argument): boolean {
  return isGroup(list) && !count.optional && !count.multiple && count.name === 'nargs';
}
