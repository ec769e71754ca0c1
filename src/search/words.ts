import type { NameEntry } from './names.ts';

const MOST_RESULTS = 8;
const SYNONYM_WEIGHT = 0.7;
const FILLER = new Set(
  'a an the to of in on at for from with and or by into as is it its how do i my if'.split(' '),
);
const SYNONYMS = [
  'delete remove drop erase',
  'clear flush empty wipe',
  'expiry expiration ttl timeout',
  'get return read fetch retrieve',
  'add insert append prepend push',
  'count length size number cardinality',
  'multiple several many more given',
  'database db',
  'increment increase',
  'decrement decrease',
  'exist check determine',
  'all every',
].map((group) => group.split(' '));

/** Commands whose name, options and summary have the words of a query, such as "delete a key". */
export function rankByWords(query: string, entries: NameEntry[]): NameEntry[] {
  const terms = wordsOf(query).map((word) => ({
    word,
    similar: SYNONYMS.find((group) => group.some((other) => stem(other) === stem(word))) ?? [],
  }));
  if (terms.length === 0) return [];
  const scored = entries.map((entry) => {
    const [name, summary, standing, keywords = ''] = entry;
    const words = wordsOf(summary).map(stem);
    const parts = terms.map(({ word, similar }) => {
      const best = (score: (term: string) => number): number =>
        Math.max(score(word), ...similar.map((other) => SYNONYM_WEIGHT * score(other)));
      const named = best((term) => nameScore(term, name.toLowerCase()));
      return {
        named,
        score:
          named +
          Math.max(
            best((term) => summaryScore(stem(term), words)),
            optionScore(word, keywords),
          ),
      };
    });
    // A word that is the command's name excuses one other word, at a cost.
    const missing = parts.filter(({ score }) => score === 0).length;
    if (missing > Number(parts.some(({ named }) => named === 1))) return { entry, score: 0 };
    // Of two commands with the same words, the one with the shorter summary and name is more about them.
    const total = parts.reduce(
      (sum, { score }) => sum + score,
      1 / (1 + words.length / terms.length) - name.length / 50,
    );
    return { entry, score: total * (standing === 0 ? 1 : 0.7) * 0.5 ** missing };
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
  return term.length >= 2 &&
    (name.startsWith(stem(term)) || name.endsWith(term) || (term.length > 3 && name.includes(term)))
    ? 0.35
    : 0;
}

/** Early words say what a command does; late ones tell of side effects. */
function summaryScore(term: string, words: string[]): number {
  const index = words.indexOf(term);
  return index === -1 ? 0 : 0.5 + 1 / (2 + index);
}

function optionScore(word: string, keywords: string): number {
  if (keywords.split(' ').includes(word)) return 0.5;
  return word.length >= 3 && `${keywords} `.includes(`${word} `) ? 0.4 : 0;
}

function wordsOf(text: string): string[] {
  const words =
    text
      .toLowerCase()
      .replace(/time[ -]to[ -]live/g, 'ttl')
      .replace(/'s\b|\bone or\b/g, '')
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.filter((word) => !FILLER.has(word));
}

/** Enough of a stemmer for summaries: expire, expires, expiry and expiration all give `expir`. */
function stem(word: string): string {
  return word.replace(/(?<=.{3})(ations?|ions?|ing|ies|es|ed|e|y|(?<!s)s)$/, '').replace(/(?<=.{2})y$/, '');
}
