import type { Argument } from '../../model/argument.ts';
import type { Slot } from './shapes.ts';
import VALUES from './values.json' with { type: 'json' };

/** The braces keep them all in one slot of a cluster. */
export const KEYS = ['{cmdref}:1', '{cmdref}:2', '{cmdref}:3'];

/** A placeholder has up to this many values, and a call is tried with each in turn. */
export const ROUNDS = 4;

const KEY_NAME = new RegExp(VALUES.keys);
const COUNT_NAME = new RegExp(VALUES.counts);
const RULES = VALUES.byName.map((rule) => ({ ...rule, name: new RegExp(rule.name) }));
const BY_TYPE: Partial<Record<Argument['type'], string[]>> = VALUES.byType;

/** What fills the values of one command's calls. */
export interface Filling {
  /** Those of `key-types.json` that the command is for. */
  keyTypes: string[];
  round: number;
  repeats: number;
}

/** One word for each slot. */
export function fill(slots: Slot[], { keyTypes, round, repeats }: Filling): string[] {
  let keysUsed = 0;
  return slots.map(({ argument, isKeyword }) => {
    if (isKeyword) return argument.token ?? '';
    if (isCount(argument)) return String(repeats);
    if (isKey(argument)) return KEYS[keysUsed++ % KEYS.length] ?? '';
    const { values } = candidates(argument, keyTypes);
    return values[Math.min(round, values.length - 1)] ?? '';
  });
}

/** A syntax line gives no types, so there a key is known by its name. */
export function isKey(argument: Argument): boolean {
  if (argument.type === 'key') return true;
  return argument.type === 'string' && !isCount(argument) && isNamed(argument, KEY_NAME);
}

/** Whether nothing tells what the value should be, so that an error may be the value's fault. */
export function isGuessed({ argument, isKeyword }: Slot, keyTypes: string[]): boolean {
  return !isKeyword && !isKey(argument) && !isCount(argument) && candidates(argument, keyTypes).guess;
}

/** `unix-time-seconds` and `unixTimeSeconds` are one name. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}

function candidates(argument: Argument, keyTypes: string[]): { values: string[]; guess: boolean } {
  const rule = RULES.find(
    ({ name, keyType, repeated }) =>
      isNamed(argument, name) &&
      (keyType === undefined || keyTypes.includes(keyType)) &&
      (!repeated || argument.multiple),
  );
  const named = rule?.values.filter((value) => fitsType(value, argument)) ?? [];
  if (named.length > 0) return { values: named, guess: rule?.guess ?? false };
  const typed = BY_TYPE[argument.type];
  return { values: typed ?? VALUES.guesses, guess: typed === undefined };
}

function fitsType(value: string, { type }: Argument): boolean {
  if (type === 'integer' || type === 'unix-time') return /^\d+$/.test(value);
  return type !== 'double' || /^[\d.]+$/.test(value);
}

export function isCount(argument: Argument): boolean {
  return isNamed(argument, COUNT_NAME);
}

function isNamed({ name, display }: Argument, pattern: RegExp): boolean {
  return pattern.test(plainName(display)) || pattern.test(plainName(name));
}
