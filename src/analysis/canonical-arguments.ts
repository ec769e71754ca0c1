import type { Argument } from '../model/argument.ts';

/**
 * One tree for all the ways of writing one syntax: a token is a keyword of its own before its value,
 * and a group that adds nothing is dissolved.
 */
export function canonical(argument: Argument): Argument[] {
  const bare = {
    ...argument,
    token: undefined,
    optional: false,
    multiple: false,
    multipleToken: false,
    arguments: [],
  };
  const keywords = (argument.token?.toUpperCase().split(' ') ?? []).map((token): Argument => ({
    ...bare,
    type: 'pure-token',
    token,
  }));
  const parts = argument.arguments.map(canonical);
  let body: Argument[] =
    argument.type === 'pure-token' ? [] : argument.type === 'block' ? parts.flat() : [bare];
  if (argument.type === 'oneof') {
    const alternatives = parts
      .map((part) => group(part, {}))
      .flatMap((part) => (part.type === 'oneof' && !part.multiple ? part.arguments : [part]));
    body = alternatives.length === 1 ? parts.flat() : [{ ...bare, arguments: alternatives }];
  }
  const tokenRepeats = argument.multipleToken || body.length === 0;
  let whole = [...keywords, ...body];
  if (argument.multiple)
    whole = tokenRepeats
      ? [group(whole, { multiple: true })]
      : [...keywords, group(body, { multiple: true })];
  return argument.optional ? [group(whole, { optional: true })] : whole;
}

function group(parts: Argument[], marks: Partial<Argument>): Argument {
  const [only] = parts;
  if (only && parts.length === 1) return { ...only, ...marks };
  return {
    name: '',
    display: '',
    type: 'block',
    optional: false,
    multiple: false,
    multipleToken: false,
    arguments: parts,
    ...marks,
  };
}
