import { parseSyntax } from '../grammar/syntax/parse.ts';
import type { Grammar } from '../model/command.ts';

export interface GrammarProps {
  /** An entry's data, or a command from `loadCommands`. */
  command?: Grammar;
  /** Or else a syntax line. Its first word is the name. */
  syntax?: string;
}

export function grammarOf({ command, syntax }: GrammarProps): Grammar {
  if (command) return command;
  if (syntax === undefined) throw new Error("cmdref's Syntax and Diagram need a command or a syntax line.");
  return parseSyntax(syntax, syntax.trim().split(/\s/)[0] ?? '');
}
