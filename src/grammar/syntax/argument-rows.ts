import { type Argument, isGroup } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { describeType } from '../glossary.ts';
import { bareSyntax } from './forms.ts';
import { simplify } from '../simplify.ts';
import { tokenText } from './print.ts';

const LONGEST_LABEL = 36;

/** One line of a command's table of arguments. */
export interface ArgumentRow {
  depth: number;
  label: string;
  /** The label is only the name of a group, not something to type. */
  isName: boolean;
  type: string;
  argument: Argument;
}

export function argumentRows(command: Grammar): ArgumentRow[] {
  return rowsOf(command.arguments.map(simplify), 0);
}

function rowsOf(list: Argument[], depth: number): ArgumentRow[] {
  return list.flatMap((argument) => {
    const syntax = bareSyntax(argument).replace(/^<([^<]*)>$/, '$1');
    const folded = argument.type === 'oneof' && argument.arguments.every(isPlainKeyword);
    const isName =
      isGroup(argument) && !folded && (syntax.length > LONGEST_LABEL || argument.type === 'oneof');
    const label = isName ? (argument.token ? `${tokenText(argument)} …` : argument.name) : syntax;
    const row = {
      depth,
      label,
      isName: isName && !argument.token,
      type: describeType(argument),
      argument,
    };
    return [row, ...(folded ? [] : rowsOf(argument.arguments, depth + 1))];
  });
}

function isPlainKeyword({ type, summary, since, deprecatedSince }: Argument): boolean {
  return type === 'pure-token' && !summary && !since && !deprecatedSince;
}
