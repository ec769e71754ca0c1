import type { Argument } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { shownArguments } from '../simplify.ts';
import { tokenText } from './print.ts';

const COLUMNS = 72;
const LONGEST_SPELLED_TWICE = 28;

/**
 * The syntax laid out for a reader: each form is a list of lines. One top-level choice gives a form
 * per alternative, and a long repeated group is followed by `...` instead of a second copy.
 */
export function syntaxForms(command: Grammar): string[][] {
  return formsOf(command, false);
}

/** The same in fewer lines, for a screen: the alternatives of a long choice share lines too. */
export function compactForms(command: Grammar): string[][] {
  return formsOf(command, true);
}

function formsOf(command: Grammar, isCompact: boolean): string[][] {
  if (command.syntax !== undefined) return [command.syntax.trim().split(/ *\n/)];
  const list = shownArguments(command);
  const [only] = list;
  const isChoice = list.length === 1 && only?.type === 'oneof' && !only.optional && !only.multiple;
  if (!isChoice) return [form(command.name, list, isCompact)];
  const head = [command.name, tokenText(only)].filter(Boolean).join(' ');
  return only.arguments.map((alternative) => form(head, [alternative], isCompact));
}

/** One argument on one line, in the same notation. */
export function shortSyntax(argument: Argument): string {
  return layOut(argument, Infinity, true).join(' ');
}

function form(head: string, list: Argument[], isCompact: boolean): string[] {
  const parts = list.flatMap((argument) => (isPlainBlock(argument) ? argument.arguments : [argument]));
  const lines = fill([[head], ...parts.map((part) => layOut(part, COLUMNS - 2, isCompact))], COLUMNS - 2);
  return lines.map((line, index) => (index === 0 ? line : `  ${line}`));
}

function isPlainBlock({ type, token, optional, multiple }: Argument): boolean {
  return type === 'block' && token === undefined && !optional && !multiple;
}

function layOut(argument: Argument, columns: number, isCompact: boolean): string[] {
  const token = argument.type === 'pure-token' ? undefined : tokenText(argument);
  const lead = token === undefined ? '' : `${token} `;
  const isChoice = argument.type === 'oneof';
  const inner = contents(argument, columns - lead.length - 4, isCompact);
  const body = isChoice ? enclose('<', inner, '>') : inner;
  const optional = (lines: string[]): string[] => (argument.optional ? enclose('[', lines, ']') : lines);
  const bare = isChoice && token === undefined;

  if (!argument.multiple) return optional(bare && argument.optional ? inner : enclose(lead, body, ''));
  const unit = argument.multipleToken ? enclose(lead, body, '') : body;
  const once = argument.multipleToken ? '' : lead;
  const text = unit.join(' ');
  if (text.length <= LONGEST_SPELLED_TWICE) return optional([`${once}${text} [${text} ...]`]);
  if (argument.optional && once === '') return enclose('[', bare ? inner : unit, '] ...');
  const grouped = isChoice && unit === body ? unit : enclose('<', unit, '>');
  return optional(enclose(once, grouped, ' ...'));
}

function contents(argument: Argument, columns: number, isCompact: boolean): string[] {
  if (argument.type === 'pure-token') return [tokenText(argument) ?? ''];
  if (argument.arguments.length === 0) return [argument.display];
  const parts = argument.arguments.map((part) => layOut(part, columns, isCompact));
  if (argument.type === 'block') return fill(parts, columns);
  const alternatives = parts.map((part, index) => (index === 0 ? part : enclose('| ', part, '')));
  const filled = fill(alternatives, columns);
  const keywordsOnly = argument.arguments.every(({ type }) => type === 'pure-token');
  return filled.length === 1 || keywordsOnly || isCompact ? filled : alternatives.flat();
}

/** Puts as many one-line parts on a line as fit. A part of several lines stands alone. */
function fill(parts: string[][], columns: number): string[] {
  const lines: string[] = [];
  let open = false;
  for (const part of parts) {
    const joined = `${lines.at(-1)} ${part[0]}`;
    if (open && part.length === 1 && joined.length <= columns) lines[lines.length - 1] = joined;
    else lines.push(...part);
    open = part.length === 1;
  }
  return lines;
}

function enclose(before: string, lines: string[], after: string): string[] {
  const indent = ' '.repeat(Math.min(before.length, 2));
  return lines.map(
    (line, index) => (index === 0 ? before : indent) + line + (index === lines.length - 1 ? after : ''),
  );
}

/** One occurrence of an argument, with no mark of being optional or repeated. */
export function bareSyntax(argument: Argument): string {
  return shortSyntax({ ...argument, optional: false, multiple: false });
}
