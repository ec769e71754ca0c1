import { type Argument, argumentId, isGroup } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { describeType } from '../glossary.ts';
import { shortSyntax } from './forms.ts';
import { simplify } from '../simplify.ts';
import { tokenText } from './print.ts';

const LONGEST_LABEL = 36;

/** One line of a command's table of arguments. */
export interface ArgumentRow {
  id: string;
  depth: number;
  label: string;
  /** The label is only the name of a group, not something to type. */
  isName: boolean;
  /** One of a choice, so neither required nor optional by itself. */
  isAlternative: boolean;
  type: string;
  argument: Argument;
}

export function argumentRows(command: Grammar): ArgumentRow[] {
  return rowsOf(command.arguments.map(simplify), '', 0);
}

function rowsOf(list: Argument[], parentId: string, depth: number, isAlternative = false): ArgumentRow[] {
  return list.flatMap((argument, index) => {
    const id = argumentId(parentId, index);
    const syntax = shortSyntax({ ...argument, optional: false, multiple: false }).replace(
      /^<([^<]*)>$/,
      '$1',
    );
    const folded = argument.type === 'oneof' && argument.arguments.every(isPlainKeyword);
    const isName =
      isGroup(argument) && !folded && (syntax.length > LONGEST_LABEL || argument.type === 'oneof');
    const label = isName ? (argument.token ? `${tokenText(argument)} …` : argument.name) : syntax;
    const row = {
      id,
      depth,
      label,
      isName: isName && !argument.token,
      isAlternative,
      type: describeType(argument),
      argument,
    };
    return [row, ...(folded ? [] : rowsOf(argument.arguments, id, depth + 1, argument.type === 'oneof'))];
  });
}

function isPlainKeyword({ type, summary, since, deprecatedSince }: Argument): boolean {
  return type === 'pure-token' && !summary && !since && !deprecatedSince;
}
