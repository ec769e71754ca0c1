// The name, type and explanation under which a caller gives one argument.
import { type ArgumentNode, withUnseenGroups } from '../../grammar/argument-nodes.ts';
import { type Argument, isGroup, tokensOf } from '../../model/argument.ts';
import type { Field, Shape } from './fields.ts';
import { camelCase } from './names.ts';
import { isCursor } from './shorthands.ts';

/** The explanation of each argument, by its id. */
export type Docs = Map<string, string>;

const OPEN_BOUND = "`(${number | '-inf' | '+inf'}`";
/** Beside numbers, what the matcher knows such an argument to take. */
const NOTATIONS = new Map([
  ['min', OPEN_BOUND],
  ['max', OPEN_BOUND],
]);
const SYMBOL_NAMES = new Map([
  ['~', 'tilde'],
  ['=', 'equals'],
  ['*', 'star'],
  ['$', 'dollar'],
  ['+', 'plus'],
  ['-', 'minus'],
  ['<', 'less'],
  ['>', 'greater'],
  ['', 'empty'],
]);
const MOST_KEYWORDS_IN_A_NAME = 3;

/** `namesItsGroup` says that the object around it already goes by its keyword. */
export function fieldOf(
  node: ArgumentNode,
  { type }: Shape,
  isOptional: boolean,
  docs: Docs,
  namesItsGroup = false,
): Field {
  const opener = openerOf(node);
  const around = withUnseenGroups(opener).map(({ argument }) => argument);
  let name = nameOf(opener.argument);
  if (type === undefined && isGroup(node.argument)) name = tokensOf([node.argument]).map(spelled).join(' ');
  else if (namesItsGroup && !isGroup(node.argument)) name = node.argument.display;
  return {
    name,
    type: type ?? (isOptional ? 'boolean' : 'true'),
    isOptional,
    text: docs.get(node.id) ?? docs.get(opener.id),
    since: around.find((one) => one.since)?.since,
    deprecatedSince: around.find((one) => one.deprecatedSince)?.deprecatedSince,
  };
}

/** A group with no keyword of its own goes by the one that opens it. */
export function openerOf(node: ArgumentNode): ArgumentNode {
  const [first] = node.argument.type === 'block' && node.argument.token === undefined ? node.children : [];
  const opener = first && !first.argument.optional ? openerOf(first) : undefined;
  return opener?.argument.token === undefined ? node : opener;
}

function nameOf(argument: Argument): string {
  const { name, display, token, arguments: parts } = argument;
  if (token !== undefined) return camelCase(token) || !camelCase(name) ? spelled(token) : name;
  if (!isGroup(argument)) return camelCase(display) || name;
  // A syntax line gives a choice no name.
  if (name === 'choice' && parts.length <= MOST_KEYWORDS_IN_A_NAME) return parts.map(nameOf).join(' or ');
  return name.replace(/(?<=.)[-_]block$/, '');
}

function spelled(keyword: string): string {
  return keyword
    .split(' ')
    .map((word) => SYMBOL_NAMES.get(word) ?? word)
    .join(' ');
}

export function valueType({ argument, parent }: ArgumentNode): string {
  const { type, display } = argument;
  if (type !== 'integer' && type !== 'unix-time' && type !== 'double') return 'Value<B>';
  const inFields =
    display === 'offset' && parent?.children.some((sibling) => sibling.argument.type === 'string');
  const own = type === 'double' ? 'Decimal' : 'Integer';
  return [own, isCursor(argument) && 'Cursor', NOTATIONS.get(display), inFields && '`#${number}`']
    .filter(Boolean)
    .join(' | ');
}
