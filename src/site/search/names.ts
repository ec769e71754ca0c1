import { nearMatches } from '../../text/near-match.ts';
import { squeezed } from './pasted.ts';

export const [CURRENT, DEPRECATED, HIDDEN] = [0, 1, 2] as const;

/** `standing` is one of those three. `keywords` are its options, in lower case. */
export type NameEntry = [name: string, summary: string, standing: 0 | 1 | 2, keywords?: string];

const MOST_NEAR = 5;

/** Numbers of commands. Shorter names come first in each list. */
export interface NameMatches {
  exact: number[];
  starting: number[];
  holding: number[];
  near: number[];
}

export function createNameMatcher(entries: NameEntry[]): (query: string) => NameMatches {
  const all = entries
    .map(([name], command) => ({ name, command, spaced: spaced(name), squeezed: squeezed(name) }))
    .sort((a, b) => a.name.length - b.name.length);
  const where = (test: (one: (typeof all)[number]) => boolean): number[] =>
    all.filter(test).map(({ command }) => command);
  return (query) => {
    const typed = query.trim().toUpperCase().replace(/\s+/g, ' ');
    const wanted = spaced(typed);
    if (wanted === '') return { exact: [], starting: [], holding: [], near: [] };
    const tight = squeezed(typed);
    const exact = [
      ...where(({ name }) => name === typed),
      ...where((one) => one.spaced === wanted),
      ...where((one) => one.squeezed === tight),
    ];
    // A query that is a name needs no correcting.
    const near =
      exact.length > 0
        ? []
        : nearMatches(
            typed,
            all.map(({ name }) => name),
          ).slice(0, MOST_NEAR);
    return {
      exact,
      starting: where((one) => one.spaced.startsWith(wanted)),
      holding: where((one) => one.spaced.includes(wanted)),
      near: near.flatMap((match) => where(({ name }) => name === match)),
    };
  };
}

/** `client-kill`, `client|kill` and `CLIENT KILL` are one name. */
function spaced(name: string): string {
  return name.replace(/[\s._|-]+/g, ' ').trim();
}
