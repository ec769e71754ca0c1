import { nearMatches } from '../text/near-match.ts';
import { rankByWords } from './words.ts';

/** `standing` is 1 if it is deprecated, or 2 if it is hidden. `keywords` are its options, in lower case. */
export type NameEntry = [name: string, summary: string, standing: 0 | 1 | 2, keywords?: string];

const MOST_NAMES = 40;
const MOST_NEAR = 5;

/** Exact name, prefixes, names that hold the query, near misses, then what the summaries say. */
export function searchNames(query: string, entries: NameEntry[]): NameEntry[] {
  const typed = query.trim().toUpperCase().replace(/\s+/g, ' ');
  const wanted = loose(typed);
  if (wanted === '') return [];
  const byLength = entries.toSorted(([a], [b]) => a.length - b.length);
  const where = (test: (name: string) => boolean): NameEntry[] => byLength.filter(([name]) => test(name));
  const near = nearMatches(
    typed,
    byLength.map(([name]) => name),
  ).slice(0, MOST_NEAR);
  const names = new Set([
    ...where((name) => name === typed),
    ...where((name) => loose(name) === wanted),
    ...where((name) => loose(name).startsWith(wanted)),
    ...where((name) => loose(name).includes(wanted)),
    ...where((name) => loose(name).replaceAll(' ', '') === wanted.replaceAll(' ', '')),
  ]);
  // A query that is a name needs no correcting.
  const isName = [...names].some(([name]) => loose(name) === wanted);
  const misses = isName ? [] : near.flatMap((match) => where((name) => name === match));
  // A pasted call, such as `SET k v`, means the command that it starts with.
  const called = where((name) => typed.startsWith(`${name} `)).reverse();
  return [
    ...new Set([
      ...[...names].slice(0, MOST_NAMES),
      ...called.filter((entry) => query.trim().startsWith(entry[0]) || hasOptions(entry, typed)),
      ...misses,
      ...rankByWords(query, entries),
      ...called,
    ]),
  ];
}

/** Whether all that follows the name are its options, as in `set nx`. */
function hasOptions([name, , , keywords = '']: NameEntry, typed: string): boolean {
  return typed
    .slice(name.length + 1)
    .toLowerCase()
    .split(' ')
    .every((word) => keywords.split(' ').includes(word));
}

/** `client-kill`, `client|kill` and `CLIENT KILL` are one name. */
function loose(name: string): string {
  return name.replace(/[\s._|-]+/g, ' ').trim();
}
