import type { NameEntry } from './names.ts';

const MOST_RESULTS = 8;
const SYNONYM_WEIGHT = 0.6;
const FILLER = new Set(
  'a an the to of in on at for from with and or by into as is it its how do i my if more one'.split(' '),
);
const SYNONYMS = [
  'delete remove drop erase',
  'expiry expiration ttl timeout',
  'get return read fetch retrieve',
  'add insert append push',
  'count length size number cardinality',
  'increment increase',
  'decrement decrease',
  'exist check determine',
  'all every',
].map((group) => group.split(' ').map(stem));

/** Commands whose name and summary have every word of a query, such as "delete a key". */
export function rankByWords(query: string, entries: NameEntry[]): NameEntry[] {
  const terms = wordsOf(query);
  const documents = entries.map((entry) => ({
    entry,
    words: wordsOf(entry[1]).map(stem),
    name: entry[0].toLowerCase(),
  }));
  const scored = documents.map(({ entry, words, name }) => {
    const parts = terms.map((term) => ({
      named: nameScore(term, name),
      said: summaryScore(stem(term), words),
    }));
    const missing = parts.filter(({ named, said }) => named + said === 0).length;
    // A word that is the command's name excuses one other word, at a cost.
    if (parts.length === 0 || missing > Number(parts.some(({ named }) => named === 1)))
      return { entry, score: 0 };
    const total = parts.reduce((sum, { named, said }) => sum + named + said, 0);
    // Of two summaries with the same words, the shorter is more about them.
    return {
      entry,
      score: (total + 1 / (1 + words.length / terms.length)) * (entry[2] === 0 ? 1 : 0.7) * 0.5 ** missing,
    };
  });
  return scored
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_RESULTS)
    .map(({ entry }) => entry);
}

/** Names are words, whole or cut short (`DEL`), often after a letter for the type (`ZADD`). */
function nameScore(term: string, name: string): number {
  const abbreviates = (part: string): boolean =>
    part.length >= 3 && (term.startsWith(part) || stem(part) === stem(term));
  if (abbreviates(name)) return 1;
  if (abbreviates(name.slice(1)) || name.split(/[ .]/).some(abbreviates)) return 0.5;
  return term.length >= 3 && name.includes(stem(term)) ? 0.25 : 0;
}

/** Early words say what a command does; late ones tell of side effects. */
function summaryScore(term: string, words: string[]): number {
  const weightAt = (index: number): number => (index === -1 ? 0 : 0.5 + 1 / (2 + index));
  const similar = SYNONYMS.find((group) => group.includes(term)) ?? [];
  return Math.max(
    weightAt(words.indexOf(term)),
    SYNONYM_WEIGHT * weightAt(words.findIndex((word) => similar.includes(word))),
  );
}

function wordsOf(text: string): string[] {
  const words =
    text
      .toLowerCase()
      .replace(/time[ -]to[ -]live/g, 'ttl')
      .replace(/'s\b/g, '')
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.filter((word) => !FILLER.has(word));
}

/** Enough of a stemmer for summaries: expire, expires, expiry and expiration all give `expir`. */
function stem(word: string): string {
  return word.replace(/(?<=.{3})(ations?|ions?|ing|ies|es|ed|e|y|(?<!s)s)$/, '').replace(/(?<=.{2})y$/, '');
}
