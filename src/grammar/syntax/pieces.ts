import { type Argument, argumentId, isValue } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { compactForms } from './forms.ts';
import { tokenText } from './print.ts';

/** A run of a syntax line. Brackets, bars and spaces have no role. */
export interface Piece {
  text: string;
  role?: 'token' | 'value';
  /** The argument that it belongs to. */
  id?: string;
}

const FIRST_MARK = 0xe000;
const MOST_MARKS = 6400;
const MARKED_RUNS = /([\ue000-\uf8ff])\1*|[^\ue000-\uf8ff]+/g;

/**
 * The lines of `compactForms`, with each word traced to its argument. Every word is laid out as a run
 * of one private character, as long as itself, so the lines break just where they would.
 */
export function syntaxPieces(command: Grammar): Piece[][] {
  const words: Piece[] = [];
  const mark = (word: Piece): string => {
    if (words.length === MOST_MARKS) return word.text;
    return String.fromCharCode(FIRST_MARK + words.push(word) - 1).repeat(word.text.length);
  };
  const marked = (list: Argument[], parentId: string): Argument[] =>
    list.map((argument, index) => {
      const id = argumentId(parentId, index);
      const token = tokenText(argument);
      return {
        ...argument,
        token: token && mark({ text: token, role: 'token', id }),
        display: isValue(argument) ? mark({ text: argument.display, role: 'value', id }) : '',
        arguments: marked(argument.arguments, id),
      };
    });
  const lines = compactForms({ ...command, arguments: marked(command.arguments, '') }).flat();
  return lines.map((line) =>
    (line.match(MARKED_RUNS) ?? []).map((run) => words[run.charCodeAt(0) - FIRST_MARK] ?? { text: run }),
  );
}
