import type { Argument } from '../../model/argument.ts';

const INTEGER = /^(0|-?[1-9]\d{0,19})$/;
const NUMBER = /^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|inf(inity)?)$/i;

/** All that decides which arguments take a word: `7`, `1.5`, `(1.5`, `#2` or anything else. */
type ValueKind = 'integer' | 'number' | 'open-bound' | 'field-offset' | 'text';

/** Notations that servers take and that the metadata's types cannot say, by the argument's name. */
const NOTATIONS = new Map<string, (kind: ValueKind, id: string) => boolean>([
  // A bound that is left out of its range.
  ['min', (kind) => kind === 'open-bound'],
  ['max', (kind) => kind === 'open-bound'],
  // An offset counted in fields, in a group that also gives the size of a field.
  ['offset', (kind, id) => id.includes('-') && kind === 'field-offset'],
  // The metadata calls a weight an integer, and no server does.
  ['weight', (kind) => kind === 'number'],
]);

export function isNumeric({ type }: Argument): boolean {
  return type === 'integer' || type === 'unix-time' || type === 'double';
}

export function kindOfValue(word: string): ValueKind {
  if (word.startsWith('(')) return NUMBER.test(word.slice(1)) ? 'open-bound' : 'text';
  if (word.startsWith('#')) return /^#\d+$/.test(word) ? 'field-offset' : 'text';
  if (!NUMBER.test(word)) return 'text';
  return INTEGER.test(word) && Math.abs(Number(word)) <= 2 ** 64 ? 'integer' : 'number';
}

export function acceptsValue({ argument, id }: { argument: Argument; id: string }, word: string): boolean {
  if (!isNumeric(argument)) return true;
  const kind = kindOfValue(word);
  const fits = kind === 'integer' || (kind === 'number' && argument.type === 'double');
  return fits || (NOTATIONS.get(argument.display)?.(kind, id) ?? false);
}

/** `seconds (an integer)` */
export function describeValue({ display, type }: Argument): string {
  const kind = { integer: 'an integer', 'unix-time': 'a Unix time', double: 'a number' }[type as string];
  return kind ? `${display} (${kind})` : display;
}
