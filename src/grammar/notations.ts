// The ways of writing a value that a server or an old version may lack as a whole.

/** A mark before a value, as in `(1`, `(-1.5` and `#0`. */
const MARKED = /^[(#~@][+-]?\w/;
/** An id whose last part the server chooses, as in `3-*`. */
const OPEN_ID = /^\d+-\*$/;
const SYMBOLS = new Set(['+', '$', '+inf', '-inf']);
const FRACTION = /^\d*\.\d+$/;

/** What a value shares with the others of its notation: `(` for both `(1` and `(2.5`. A plain value has none. */
export function notationOf(value: string): string | undefined {
  if (MARKED.test(value)) return value.charAt(0);
  if (OPEN_ID.test(value)) return '-*';
  return SYMBOLS.has(value) ? value : undefined;
}

export function isNotation(value: string): boolean {
  return notationOf(value) !== undefined;
}

/** A form of value that a command's history may date. */
export interface ValueForm {
  name: string;
  /** The words of a note that brings it. */
  note: RegExp;
  isUsedBy: (value: string) => boolean;
}

export const VALUE_FORMS: ValueForm[] = [
  { name: 'an exclusive bound', note: /\bexclusive\b/i, isUsedBy: (value) => notationOf(value) === '(' },
  { name: 'an id that ends in -*', note: /-\*/, isUsedBy: (value) => notationOf(value) === '-*' },
  { name: 'a fraction', note: /\binstead of an integer\b/i, isUsedBy: (value) => FRACTION.test(value) },
];
