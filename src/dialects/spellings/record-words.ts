import { listOf } from '../../text/data.ts';
import { lettersOf, snakeCase } from './keys.ts';

/** Flags that servers write as one word, or break elsewhere than at each capital. */
const IRREGULAR = 'denyoom readonly noscript pubsub movablekeys skip_slowlog syscmd'.split(' ');

/**
 * A set of flags as a server would list it: `"NoAuth, DenyOom"` gives `no_auth` and `denyoom`.
 * What is neither text nor a list is left for validation to name.
 */
export function wordsOf(flags: unknown, spell: (word: string) => string = serverWord): unknown {
  if (typeof flags !== 'string' && !Array.isArray(flags)) return flags;
  const list = typeof flags === 'string' ? flags.split(/[\s,|]+/) : listOf(flags);
  return list
    .filter((word) => word !== '' && word !== 'None')
    .map((word) => (typeof word === 'string' ? spell(word) : word));
}

function serverWord(word: string): string {
  return IRREGULAR.find((known) => lettersOf(known) === lettersOf(word)) ?? snakeCase(word);
}
