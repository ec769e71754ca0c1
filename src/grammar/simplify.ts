import type { Argument } from '../model/argument.ts';
import type { Grammar } from '../model/command.ts';

/**
 * Metadata marks some alternatives of a choice as optional, which says nothing about the
 * alternative: at most it makes the choice optional. Nodes keep their places, and so their ids.
 */
export function simplify(argument: Argument): Argument {
  const parts = argument.arguments.map(simplify);
  if (argument.type !== 'oneof') return { ...argument, arguments: parts };
  const canBeEmpty = parts.some((part) => part.optional);
  if (canBeEmpty && argument.token !== undefined) return { ...argument, arguments: parts };
  return {
    ...argument,
    optional: argument.optional || (canBeEmpty && !argument.multiple),
    arguments: parts.map((part) => ({ ...part, optional: false })),
  };
}

/** The arguments as a reader sees them. A container alone is no call, so it shows what must follow. */
export function shownArguments({ arguments: list, container }: Grammar): Argument[] {
  const marks = { optional: false, multiple: false, multipleToken: false, arguments: [] };
  return container
    ? [{ ...marks, name: 'subcommand', display: 'subcommand', type: 'string' }]
    : list.map(simplify);
}
