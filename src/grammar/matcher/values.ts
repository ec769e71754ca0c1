import type { Argument } from '../../model/argument.ts';
import type { Placed } from './steps.ts';

const INTEGER = /^(0|-?[1-9]\d{0,19})$/;
const NUMBER = /^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|inf(inity)?)$/i;

/** Notations that servers take and that the metadata's types cannot say, by the argument's name. */
const NOTATIONS = new Map<string, (word: string, id: string) => boolean>([
  // A bound that is left out of its range.
  ['min', (word) => word.startsWith('(') && NUMBER.test(word.slice(1))],
  ['max', (word) => word.startsWith('(') && NUMBER.test(word.slice(1))],
  // An offset counted in fields, in a group that also gives the size of a field.
  ['offset', (word, id) => id.includes('-') && /^#\d+$/.test(word)],
  // The metadata calls a weight an integer, and no server does.
  ['weight', (word) => NUMBER.test(word)],
]);

export function isNumeric({ type }: Argument): boolean {
  return type === 'integer' || type === 'unix-time' || type === 'double';
}

export function acceptsValue({ argument, id }: Placed, word: string): boolean {
  if (!isNumeric(argument)) return true;
  const fits =
    argument.type === 'double' ? NUMBER.test(word) : INTEGER.test(word) && Math.abs(Number(word)) <= 2 ** 64;
  return fits || (NOTATIONS.get(argument.display)?.(word, id) ?? false);
}

/** `seconds (an integer)` */
export function describeValue({ display, type }: Argument): string {
  const kind = { integer: 'an integer', 'unix-time': 'a Unix time', double: 'a number' }[type as string];
  return kind ? `${display} (${kind})` : display;
}
