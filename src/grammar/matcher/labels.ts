import { describeType } from '../glossary.ts';
import type { LabelledWord, Match } from './matcher.ts';
import { quoteWord } from '../calls/words.ts';

/** What a word is, in a few words. The terminal and the page say the same. */
export function describeWord({ role, argument, type }: LabelledWord): string {
  if (role === 'command') return 'command';
  if (role === 'token') return 'keyword';
  if (argument === undefined || type === undefined) return '';
  return type === 'string' || describeType({ type }) === argument
    ? argument
    : `${argument} (${describeType({ type })})`;
}

export function describeMatch(
  { valid, reason = '', error, words, since }: Match,
  approval = 'Valid.',
): string {
  if (valid === null) return `Not checked: ${reason.replace(/^[A-Z]/, (first) => first.toLowerCase())}`;
  if (error) return [error.message, error.hint].filter(Boolean).join(' ');
  const keys = words.filter(({ type }) => type === 'key').map(quoteWord);
  const unlabelled = words.some(({ role }) => role === undefined);
  const none = words.some(({ untyped }) => untyped) ? '' : 'No keys.';
  const named = keys.length === 0 ? none : `${keys.length === 1 ? 'Key' : 'Keys'}: ${keys.join(' ')}.`;
  return [
    unlabelled
      ? 'The number of words is right; the reference does not describe them.'
      : `${approval} ${named}`.trim(),
    since && `Needs version ${since} or later.`,
  ]
    .filter(Boolean)
    .join(' ');
}
