import { isUnreleased } from '../../model/version.ts';
import { describeType } from '../glossary.ts';
import type { LabelledWord, Match } from './match.ts';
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
  { valid, reason = '', error, words, since, module, uncheckedFrom }: Match,
  approval = 'Valid.',
): string {
  if (valid === null) {
    const first = words[uncheckedFrom ?? words.length];
    const where = first ? ` from ${quoteWord(first)} on` : '';
    return `Not checked${where}: ${reason.replace(/^[A-Z]/, (letter) => letter.toLowerCase())}`;
  }
  if (error) return [error.message, error.hint].filter(Boolean).join(' ');
  const keys = words.filter(({ type }) => type === 'key').map(quoteWord);
  const unlabelled = words.some(({ role }) => role === undefined);
  const none = words.some(({ untyped }) => untyped) ? '' : 'No keys.';
  const named = keys.length === 0 ? none : `${keys.length === 1 ? 'Key' : 'Keys'}: ${keys.join(' ')}.`;
  return [
    unlabelled
      ? 'The number of words is right; the reference does not describe them.'
      : `${approval} ${named}`.trim(),
    since && describeNeed(since, module),
  ]
    .filter(Boolean)
    .join(' ');
}

function describeNeed(since: string, module: string | undefined): string {
  const version = isUnreleased(since) ? 'an unreleased version' : `version ${since} or later`;
  return module ? `Needs ${version} of the ${module} module.` : `Needs ${version}.`;
}
