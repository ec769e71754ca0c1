import { distance } from 'fastest-levenshtein';

/** The candidates that a slip of the hand could have turned into `word`, best first. */
export function nearMatches(word: string, candidates: Iterable<string>): string[] {
  const wanted = word.toLowerCase();
  const allowed = wanted.length < 3 ? 0 : wanted.length < 6 ? 1 : 2;
  const found: { candidate: string; cost: number }[] = [];
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > allowed) continue;
    const cost = costOf(wanted, candidate.toLowerCase());
    if (cost <= allowed) found.push({ candidate, cost });
  }
  return found.sort((a, b) => a.cost - b.cost).map(({ candidate }) => candidate);
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const [best] = nearMatches(word, candidates);
  return best === undefined ? undefined : `Did you mean ${best}?`;
}

function costOf(typed: string, candidate: string): number {
  const edits = distance(typed, candidate);
  // Two swapped letters are two edits to Levenshtein, and the likeliest slip of all.
  if (edits === 2 && letters(typed) === letters(candidate)) return 0.8;
  const slip = edits === 1 && candidate.length > typed.length ? 0.9 : edits;
  // People seldom get the first letter wrong.
  return edits > 0 && typed[0] === candidate[0] ? slip - 0.05 : slip;
}

function letters(word: string): string {
  return word.split('').sort().join('');
}

/**
 * Whether a name differs from another as no two commands do: by punctuation (`JAR_SET`), by two
 * swapped letters (`JAR.STE`), or by a letter typed twice (`JAR.SETT`). `JAR.GET` is as near to
 * `JAR.SET`, and `SSCAN` to `SCAN`, but such names are usually meant.
 */
export function isPlainSlip(typed: string, name: string): boolean {
  const bare = (word: string): string => word.replace(/[\s._-]/g, '');
  if (bare(typed) === bare(name)) return true;
  for (let at = 0; at < name.length; at++) {
    const [before, letter, after] = [name.slice(0, at), name.charAt(at), name.slice(at + 1)];
    if (typed === before + after.charAt(0) + letter + after.slice(1)) return true;
    const startsWord = !/\p{L}$/u.test(before);
    if (!startsWord && typed === before + letter + letter + after) return true;
  }
  return false;
}
