import { isCountName } from '../../grammar/counts.ts';
import { isPlaceholderInCapitals } from '../../grammar/syntax/placeholders.ts';
import {
  type Argument,
  type ArgumentType,
  type ExpressionFunction,
  VALUE_TYPES,
} from '../../model/argument.ts';
import { textOf } from '../../text/data.ts';
import { oneLine } from '../../text/escape.ts';
import type { WrittenArgument } from './metadata-schema.ts';

export function toArgument(written: WrittenArgument): Argument {
  const parts = written.arguments ?? [];
  // Modules list the functions of an expression as if they were arguments. On the wire it is one word.
  const functions = parts.filter(isFunction);
  const isExpression =
    written.type === 'function' || (functions.length > 0 && functions.length === parts.length);
  const type = isExpression ? 'string' : typeOf(written);
  const name = oneLine(written.name ?? written.token?.toLowerCase() ?? written.display_text ?? 'option');
  const token =
    written.type === 'function'
      ? undefined
      : (written.token ?? (type === 'pure-token' ? name.toUpperCase() : undefined));
  // Some modules write an empty token for none at all.
  const hasToken = token !== undefined && (token !== '' || type === 'pure-token');
  const marked = (mark: 'optional' | 'multiple' | 'multiple_token'): boolean =>
    written[mark] ?? written.flags?.some((flag) => flag.replace('-', '_') === mark) ?? false;
  return {
    name,
    type,
    untyped: (type === 'string' && !written.type) || undefined,
    display:
      written.type === 'function'
        ? toFunction(written).signature
        : oneLine(written.display_text ?? written.display ?? name),
    token: hasToken ? oneLine(token).replace(/^""$/, '') : undefined,
    optional: marked('optional'),
    multiple: marked('multiple'),
    multipleToken: hasToken && marked('multiple_token'),
    since: written.since ?? undefined,
    deprecatedSince: written.deprecated_since ?? undefined,
    summary: written.summary ?? textOf(written.description),
    keySpec: written.key_spec_index ?? undefined,
    arguments: isExpression ? [] : parts.map(toArgument),
    functions: isExpression && functions.length > 0 ? functions.map(toFunction) : undefined,
  };
}

/** Some exports write a function as a block with no parts, whose token is in lower case. */
function isFunction({ type, token, arguments: parts }: WrittenArgument): boolean {
  return type === 'function' || (type === 'block' && !parts?.length && /[a-z]/.test(token ?? ''));
}

/** `{"name": "LATEST", "type": "string", "optional": true}` is a keyword. A short name such as `ID` may be a value. */
function isKeywordAsString({
  type,
  name,
  token,
  optional,
  multiple,
  display_text,
}: WrittenArgument): boolean {
  const isBare = (token ?? display_text ?? undefined) === undefined && !multiple;
  return (
    type === 'string' &&
    !!optional &&
    isBare &&
    /^[A-Z][A-Z_-]{2,}$/.test(name ?? '') &&
    !isPlaceholderInCapitals(name ?? '') &&
    !isCountName(name ?? '')
  );
}

function typeOf(written: WrittenArgument): ArgumentType {
  const { type, name, token, arguments: parts } = written;
  if (parts?.length) return type === 'oneof' ? type : 'block';
  if (type === 'pure-token' || type === 'block' || isKeywordAsString(written)) return 'pure-token';
  if (type === 'float') return 'double';
  if (!type && !name && typeof token === 'string') return 'pure-token';
  return VALUE_TYPES.find((known) => known === type) ?? 'string';
}

function toFunction({
  type,
  token,
  name,
  summary,
  arguments: parameters,
}: WrittenArgument): ExpressionFunction {
  const list = (parameters ?? []).map((parameter) => {
    const text = parameter.token ?? parameter.name ?? '';
    return parameter.optional ? `[${text}]` : text;
  });
  const inside = type === 'block' ? '…' : list.join(', ');
  return { signature: `${token ?? name}(${inside})`, summary: summary ?? undefined };
}
