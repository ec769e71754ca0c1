import {
  type Argument,
  type ArgumentType,
  type ExpressionFunction,
  VALUE_TYPES,
} from '../../model/argument.ts';
import { oneLine } from '../../text/escape.ts';
import type { WrittenArgument } from './metadata-schema.ts';

export function toArgument(written: WrittenArgument): Argument {
  const parts = written.arguments ?? [];
  // Modules list the functions of an expression as if they were arguments. On the wire it is one word.
  const functions = parts.filter(({ type }) => type === 'function');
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
    written[mark] ?? written.flags?.includes(mark) ?? false;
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
    summary: written.summary ?? undefined,
    keySpec: written.key_spec_index ?? undefined,
    arguments: isExpression ? [] : parts.map(toArgument),
    functions: isExpression && functions.length > 0 ? functions.map(toFunction) : undefined,
  };
}

function typeOf({ type, name, token, arguments: parts }: WrittenArgument): ArgumentType {
  if (parts?.length) return type === 'oneof' ? type : 'block';
  if (type === 'pure-token') return type;
  if (!type && !name && typeof token === 'string') return 'pure-token';
  return VALUE_TYPES.find((known) => known === type) ?? 'string';
}

function toFunction({ token, name, summary, arguments: parameters }: WrittenArgument): ExpressionFunction {
  const list = (parameters ?? []).map((parameter) => {
    const text = parameter.token ?? parameter.name ?? '';
    return parameter.optional ? `[${text}]` : text;
  });
  return { signature: `${token ?? name}(${list.join(', ')})`, summary: summary ?? undefined };
}
