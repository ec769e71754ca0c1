import type { Argument } from '../../model/argument.ts';
import { type Data, isData, listOf, withoutEmpty } from '../../text/data.ts';

/**
 * Arguments in redis-doc's spelling, for front matter and `commands.json`.
 * Those of `known` that are still in the tree are written as `source` has them, unknown keys included.
 */
export function toWritten(list: Argument[], known: Argument[], source: unknown): unknown[] {
  const asRead = new Map<Argument, unknown>();
  const remember = (parts: Argument[], written: unknown): void =>
    parts.forEach((part, index) => {
      const data = listOf(written)[index];
      asRead.set(part, data);
      if (isData(data)) remember(part.arguments, data.arguments);
    });
  remember(known, source);
  const write = (argument: Argument): unknown =>
    asRead.get(argument) ?? spell(argument, argument.arguments.map(write));
  return list.map(write);
}

function spell(argument: Argument, parts: unknown[]): Data {
  const { name, display, type, token } = argument;
  const isValue = parts.length === 0 && type !== 'pure-token';
  return withoutEmpty({
    name,
    type: argument.untyped ? undefined : type,
    display_text: isValue && display !== name ? display : undefined,
    token,
    key_spec_index: argument.keySpec,
    summary: argument.summary,
    since: argument.since,
    deprecated_since: argument.deprecatedSince,
    optional: argument.optional || undefined,
    multiple: argument.multiple || undefined,
    multiple_token: argument.multipleToken || undefined,
    arguments: parts.length > 0 ? parts : undefined,
  });
}
