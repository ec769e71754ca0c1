import { type Argument, type ArgumentType, isGroup } from '../../model/argument.ts';

const KEY_NAME = /^(.*[-_ ]|src|source|dst|dest|destination|target|new|old)?key([-_]?\d+|[-_]?name)?$/i;

function node(name: string, type: ArgumentType, parts: Argument[] = []): Argument {
  return {
    name,
    type,
    display: name,
    optional: false,
    multiple: false,
    multipleToken: false,
    arguments: parts,
  };
}

export function keyword(token: string): Argument {
  return { ...node(token.toLowerCase() || 'empty-string', 'pure-token'), token };
}

/** A line gives no types. Only a key is safe to tell by its name. */
export function placeholder(name: string): Argument {
  return KEY_NAME.test(name) ? node(name, 'key') : { ...node(name, 'string'), untyped: true };
}

export function choiceOf(alternatives: Argument[]): Argument {
  return node('choice', 'oneof', alternatives);
}

/** Arguments in a row as one argument. A keyword that leads them becomes its token. */
export function sequenceOf(parts: Argument[]): Argument {
  const [first, ...rest] = parts;
  if (first && rest.length === 0) return first;
  if (first?.token === undefined || !isLeadingKeyword(first)) return blockOf(parts);
  const [only] = rest;
  const takesToken = only && rest.length === 1 && only.token === undefined && !only.optional;
  return takesToken
    ? { ...only, token: first.token }
    : { ...blockOf(rest), name: first.name, display: first.name, token: first.token };
}

export function isLeadingKeyword({ type, token = '', optional, multiple }: Argument): boolean {
  return type === 'pure-token' && /^\p{L}/u.test(token) && !optional && !multiple;
}

export function repeated(argument: Argument): Argument {
  const whole = argument.multiple && argument.token !== undefined && !argument.multipleToken;
  if (whole)
    return { ...blockOf([{ ...argument, optional: false }]), optional: argument.optional, multiple: true };
  return { ...argument, multiple: true, multipleToken: argument.token !== undefined };
}

export function blockOf(parts: Argument[]): Argument {
  const names = parts
    .slice(0, 3)
    .map((part) => (isGroup(part) ? (part.token?.toLowerCase() ?? '') : part.name));
  return node(names.filter(Boolean).join('-') || 'group', 'block', parts);
}

/** An argument as a row of parts, its token first: `[LIMIT offset count]` gives `LIMIT`, `offset` and `count`. */
export function partsOf(argument: Argument): Argument[] {
  const { token, type, multiple, multipleToken } = argument;
  const head = token === undefined ? [] : [keyword(token.toUpperCase())];
  if (type === 'pure-token') return head;
  if (type === 'block') return [...head, ...argument.arguments];
  const marks = { optional: false, multiple: multiple && !multipleToken, multipleToken: false };
  return [...head, { ...argument, ...marks, token: undefined }];
}
