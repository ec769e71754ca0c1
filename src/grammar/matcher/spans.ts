import { type Argument, isGroup } from '../../model/argument.ts';

/**
 * In `<BLOB | VALUES num> vector`, the count has no list of its own: it tells how many words the next
 * value takes. A keyword in the plural with a bare count shows this.
 */
export function countsWordsOfNext({ token = '', name, multiple, ...rest }: Argument): boolean {
  const isValue = rest.arguments.length === 0 && rest.type !== 'pure-token' && !multiple;
  return isValue && /S$/i.test(token) && /^(num|n)$/.test(name);
}

/** Whether a choice may give the number of words of the argument after it. */
export function spansWords(choice: Argument, next: Argument): boolean {
  const isOnce = ({ optional, multiple, token }: Argument): boolean =>
    !optional && !multiple && token === undefined;
  const isValue = (argument: Argument): boolean => isOnce(argument) && !isGroup(argument);
  const isWord = isValue(next) || (next.type === 'oneof' && isOnce(next) && next.arguments.every(isValue));
  return choice.type === 'oneof' && isOnce(choice) && isWord && choice.arguments.some(countsWordsOfNext);
}
