// The values with which an argument is tried: the well-known ones, then those that its page shows.
import type { LabelledWord } from '../../grammar/matcher/match.ts';
import type { Argument } from '../../model/argument.ts';
import { fill, plainName, ROUNDS } from '../probe/placeholders.ts';
import { typesOf } from './fixtures.ts';
import type { ComparedCommand } from './subject.ts';
import VALUES from './values.json' with { type: 'json' };

const RULES = VALUES.byName.map((rule) => ({ ...rule, name: new RegExp(rule.name) }));
const TIMES = new RegExp(VALUES.times);
const WAITS = new RegExp(VALUES.waits);
const DATABASES = new RegExp(VALUES.databases);
const MOST_SHOWN = 4;
/** A number with a mark, such as `(1`, `#0` or `-inf`, in code within the text. */
const MARKED_NUMBER = /`([(#[~@+-](?:\d{1,3}|inf))`/g;
const LARGE_NUMBER = /\d{5}|\de\d/i;

/** The first value is the likeliest to be taken. `shown` are the words of the page's own calls. */
export function valuesFor(argument: Argument, command: ComparedCommand, shown: LabelledWord[]): string[] {
  const keyTypes = typesOf(command);
  const rule = RULES.find(
    ({ name, keyType, command: pattern }) =>
      isNamed(argument, name) &&
      (keyType === undefined || keyTypes.includes(keyType)) &&
      (pattern === undefined || new RegExp(pattern).test(command.name)),
  );
  const guess = (round: number): string[] =>
    fill([{ argument, isKeyword: false }], { keyTypes, round, repeats: 1 });
  const known = rule?.values ?? Array.from({ length: ROUNDS }, (_, round) => guess(round)).flat();
  // A page's short timeout would be a race, and its database may be any.
  if (isNamed(argument, TIMES) || isDatabase(argument)) return rule ? known : known.slice(0, 1);

  const inExamples = shown.filter((word) => word.argument === argument.display).map(({ text }) => text);
  const inText = [...command.body.matchAll(MARKED_NUMBER)].map(([, value = '']) => value);
  const mayBeMarked = known.some((value) => /\d/.test(value)) && known.length > 1;
  const forms = new Set(known.map(formOf));
  const added = [...inExamples, ...(mayBeMarked ? inText : [])].filter((value) => {
    const isNew = !forms.has(formOf(value)) && !LARGE_NUMBER.test(value);
    forms.add(formOf(value));
    return isNew;
  });
  const isSingle = rule?.values.length === 1;
  return isSingle ? known : [...known, ...added.slice(0, MOST_SHOWN)];
}

/** What is left of a value without its own letters and digits: `(1.5` and `(20` are both `(0`. */
export function formOf(value: string): string {
  return value.replace(/\d+(\.\d+)?/g, '0').replace(/\b(?!inf\b)[a-z][\w ]*/gi, 'a');
}

export function isDatabase(argument: Argument): boolean {
  return isNamed(argument, DATABASES);
}

export function isWait(argument: Argument): boolean {
  return isNamed(argument, WAITS);
}

/** Whether a word of an example is a time, a wait or a database, so that the example is no steady case. */
export function isUnsteady({ argument = '', role, text }: LabelledWord): boolean {
  if (role === 'token') return WAITS.test(plainName(text));
  return role === 'value' && [TIMES, DATABASES].some((pattern) => pattern.test(plainName(argument)));
}

function isNamed({ name, display, token = '' }: Argument, pattern: RegExp): boolean {
  return [display, name, token].some((one) => pattern.test(plainName(one)));
}
