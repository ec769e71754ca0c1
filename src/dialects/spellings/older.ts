import { type Data, isData, listOf, textOf, withoutEmpty } from '../../text/data.ts';
import type { Spelling } from './spelling.ts';

/** Until 2021, redis-doc wrote `command`, `enum`, `block`, `variadic` and lists of names. Others added `enumargs`. */
export const older: Spelling = {
  // It differs only inside `arguments`.
  keys: {},
  recognises: (entry) => listOf(entry.arguments).some(isOlder),
  convert: (entry) => ({ ...entry, arguments: listOf(entry.arguments).map(convert) }),
};

function isOlder(argument: unknown): boolean {
  if (!isData(argument)) return false;
  const marked = ['command', 'enum', 'enumargs', 'block', 'variadic'].some((key) => key in argument);
  return marked || Array.isArray(argument.name) || argument.type === 'posix time';
}

function convert(argument: unknown): unknown {
  if (!isData(argument)) return argument;
  const { command, enum: choices, enumargs, block, variadic, ...rest } = withoutEmptyLists(argument);
  const token = textOf(command);
  // With a type and no name, `command` is the value's name if it is not written as a keyword.
  if (token && rest.name === undefined && rest.type === 'string' && token !== token.toUpperCase() && !choices)
    return convert({ ...argument, command: undefined, name: token });
  const shape = shapeOf(rest, listOf(choices ?? enumargs), block);
  // Where the whole repeats as well, `variadic` is left to mean its last value.
  if (variadic === true && rest.multiple === true && token !== undefined && shape.type === 'block')
    return convert({ ...rest, command, name: shape.name, block: withLastRepeated(listOf(shape.arguments)) });
  const isBareToken = token !== undefined && rest.name === undefined && shape.type === undefined;
  return withoutEmpty({
    ...rest,
    ...shape,
    name: shape.name ?? rest.name ?? (token ?? textOf(shape.token))?.toLowerCase(),
    ...(isBareToken && { type: 'pure-token' }),
    ...(token !== undefined && { token }),
    // `variadic` repeats the value alone; `multiple` repeats the token with it.
    ...(variadic === true && { multiple: true }),
    ...(token !== undefined && rest.multiple === true && variadic !== true && { multiple_token: true }),
    ...(token !== undefined && shape.token !== undefined && { type: 'block', arguments: [shape] }),
  });
}

/** A bare keyword has `"name": []` and `"type": []`. */
function withoutEmptyLists(argument: Data): Data {
  return Object.fromEntries(
    Object.entries(argument).filter(([, value]) => !Array.isArray(value) || value.length > 0),
  );
}

function withLastRepeated(values: unknown[]): unknown[] {
  const last = values.at(-1);
  return isData(last) ? values.with(-1, { ...last, multiple: true }) : values;
}

function shapeOf({ name, type }: Data, choices: unknown[], block: unknown): Data {
  if (Array.isArray(block)) return { type: 'block', arguments: block.map(convert) };
  if (choices.length > 0) {
    const alternatives = choices.map((choice) =>
      isData(choice) ? keywordWithValues(choice) : alternative(textOf(choice) ?? '', name),
    );
    return alternatives.length === 1 ? { ...alternatives[0] } : { type: 'oneof', arguments: alternatives };
  }
  const names = Array.isArray(name) ? listOf(name) : (textOf(name)?.split(' ') ?? []);
  const values = names.map((part, index) => ({
    name: part,
    type: typeOf(Array.isArray(type) ? listOf(type)[index] : type),
  }));
  if (values.length > 1) return { name: names.map(textOf).join('-'), type: 'block', arguments: values };
  return values[0] ?? { type: typeOf(type) };
}

/** An enum's value is a keyword, a keyword with values (`EX seconds`), or the argument's own name. */
function alternative(choice: string, ownName: unknown): Data {
  if (choice === ownName) return { name: choice, type: choice === 'key' ? 'key' : 'string' };
  const [token = '', ...names] = choice.split(' ');
  const values = names.map((name) => ({ name }));
  if (values.length > 1) return { name: token.toLowerCase(), type: 'block', token, arguments: values };
  if (values[0]) return { ...values[0], token };
  return { name: token.toLowerCase(), type: 'pure-token', token: token === '""' ? '' : token };
}

/** One of `enumargs`: its name is the keyword. */
function keywordWithValues({ name, arguments: values, ...rest }: Data): Data {
  const token = textOf(name);
  const parts = listOf(values).map(convert);
  const shape = parts.length > 0 ? { type: 'block', arguments: parts } : { type: 'pure-token' };
  return withoutEmpty({ ...rest, name: token?.toLowerCase(), token, ...shape });
}

function typeOf(type: unknown): unknown {
  return type === 'posix time' ? 'unix-time' : type;
}
