// Second ways to give an argument: a cursor as any string, and a list of pairs as an object.
import type { ArgumentNode } from '../../grammar/argument-nodes.ts';
import { isNumeric } from '../../grammar/matcher/values.ts';
import { type Argument, isGroup } from '../../model/argument.ts';
import type { Shape } from './fields.ts';

/** How either is added to a type, as in `Integer | Cursor` and `ReadonlyArray<...> | Pairs<Value<B>>`. */
const SHORTHAND = / \| (Cursor\b|Pairs<\w+(<B>)?>)/g;

export function withoutShorthands(types: string): string {
  return types.replace(SHORTHAND, '');
}

/** Metadata calls a cursor an integer, but a server hands it out as a string. */
export function isCursor({ display, token }: Argument): boolean {
  return [display, token].some((name) => /cursor/i.test(name ?? ''));
}

/** The type of a list, and from an expression of that type to an array. */
export interface List {
  type: string;
  asArray: (value: string) => string;
}

/** A list of `item`. `field value [field value ...]` takes `{ a: '1' }` as well as `[{ field: 'a', value: '1' }]`. */
export function listOf(node: ArgumentNode, item: Shape): List {
  const array = `ReadonlyArray<${item.type ?? 'unknown'}>`;
  const [name, value] = item.fields ?? [];
  if (!name || !value || !isNamedValue(node)) return { type: array, asArray: (list) => list };
  // Notations such as `(1` are left to the array.
  const [valueType] = value.type.split(' | ');
  return {
    type: `${array} | Pairs<${valueType}>`,
    asArray: (list) => `$pairs(${list}, ($name, $value) => ({ ${name.name}: $name, ${value.name}: $value }))`,
  };
}

/** Two plain values, of which the first can be a property's name. ZADD's `score member` is not so. */
function isNamedValue({ argument, children }: ArgumentNode): boolean {
  const [name, value, ...others] = children.map((child) => child.argument);
  if (argument.type !== 'block' || !name || !value || others.length > 0) return false;
  const isPlain = (one: Argument): boolean =>
    !isGroup(one) && one.token === undefined && !one.optional && !one.multiple;
  return isPlain(name) && isPlain(value) && !isNumeric(name);
}
