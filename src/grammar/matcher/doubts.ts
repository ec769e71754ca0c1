import type { Doubt, Refusal } from '../../model/command.ts';
import type { Match } from './match.ts';

/** `WITHSCORES` or `LIB-NAME`, but not `A` or `user:1`. */
export function isKeywordLike(word: string): boolean {
  return /^[A-Z][A-Z_-]+$/.test(word);
}

/** Where and at what a call was refused. */
export function refusalOf({ words, error }: Match): Refusal {
  const at = error?.word ?? words.length;
  const after = words[at - 1]?.id ?? '';
  const typed = words[at]?.text;
  if (typed === undefined) return { after, found: 'end' };
  return { after, found: isKeywordLike(typed) ? typed : 'value' };
}

/** Whether a doubt about a grammar touches its verdict on this call. `takes` tries the call on another reading. */
export function isInDoubt(
  doubt: Doubt,
  match: Match,
  takes: (reading: NonNullable<Doubt['reading']>) => boolean,
): boolean {
  if (doubt.reading) return takes(doubt.reading) !== match.valid;
  if (doubt.refusal) return isRefusedAs(doubt.refusal, match);
  return firstUnchecked(doubt, match) !== undefined;
}

/** The index of the word of a refused call from which a doubt holds. A second reading holds for the whole call. */
export function firstUnchecked({ keyword, refusal }: Doubt, { error, words }: Match): number | undefined {
  if (!error) return undefined;
  if (refusal) return error.word;
  const reached = words.slice(0, error.word + 1);
  const at = reached.findLastIndex(({ text }) => text.toUpperCase() === keyword);
  if (at === -1) return undefined;
  // The grammar has this keyword, and lacks what follows it.
  return reached[at]?.role === 'token' ? at + 1 : at;
}

/** Whether a call is refused at the same place, and at the same keyword or at any value. */
export function isRefusedAs(refusal: Refusal, match: Match): boolean {
  if (!match.error) return false;
  const { after, found } = refusalOf(match);
  const typed = match.words[match.error.word]?.text.toUpperCase();
  return refusal.after === after && (refusal.found === found || refusal.found === typed);
}
