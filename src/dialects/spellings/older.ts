import { type Data, isData, listOf, textOf, withoutEmpty } from '../../text/data.ts';

/** Until 2021, redis-doc wrote `command`, `enum`, `block`, `variadic` and lists of names. */
export function fromOlderSpelling(entry: Data): Data {
  const list = listOf(entry.arguments);
  return list.some(isOlder) ? { ...entry, arguments: list.map(convert) } : entry;
}

function isOlder(argument: unknown): boolean {
  if (!isData(argument)) return false;
  const marked = ['command', 'enum', 'block', 'variadic'].some((key) => key in argument);
  return marked || Array.isArray(argument.name) || argument.type === 'posix time';
}

function convert(argument: unknown): unknown {
  if (!isData(argument)) return argument;
  const { command, enum: choices, block, variadic, ...rest } = argument;
  const token = textOf(command);
  const shape = shapeOf(rest, listOf(choices), block);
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

function shapeOf({ name, type }: Data, choices: unknown[], block: unknown): Data {
  if (Array.isArray(block)) return { type: 'block', arguments: block.map(convert) };
  if (choices.length > 0) {
    const alternatives = choices.map((choice) => alternative(textOf(choice) ?? '', name));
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

function typeOf(type: unknown): unknown {
  return type === 'posix time' ? 'unix-time' : type;
}
