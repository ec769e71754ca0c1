import { type Argument, isValue } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { simplify } from '../simplify.ts';

export interface WordCount {
  least: number;
  most: number;
}

/** How many words a call can have by its arguments, the name included. */
export function wordCount(command: Grammar): WordCount {
  return sum(command.name.split(' ').length, command.arguments.map(simplify).map(countOf));
}

export function countOf(argument: Argument): WordCount {
  const own = (argument.token?.split(' ').length ?? 0) + Number(isValue(argument));
  const parts = argument.arguments.map(countOf);
  const either = {
    least: Math.min(...parts.map(({ least }) => least)),
    most: Math.max(...parts.map(({ most }) => most)),
  };
  const { least, most } = sum(own, argument.type === 'oneof' ? [either] : parts);
  return { least: argument.optional ? 0 : least, most: argument.multiple ? Infinity : most };
}

function sum(own: number, parts: WordCount[]): WordCount {
  return parts.reduce((all, { least, most }) => ({ least: all.least + least, most: all.most + most }), {
    least: own,
    most: own,
  });
}
