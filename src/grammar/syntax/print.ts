import type { Argument } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';

const NO_BREAK = '\u00a0';
const WRAP_COLUMNS = 68;

/** The whole syntax on one line, with ordinary spaces. */
export function syntaxLine(command: Grammar): string {
  return (command.syntax ?? unwrapped(command)).replace(/\s+/g, ' ').trim();
}

/** Front matter's `syntax_fmt`: wrapped, with a no-break space between a token and its value. */
export function syntaxFmt(command: Grammar): string {
  if (command.syntax !== undefined) return command.syntax;
  const lines: string[] = [];
  for (const word of unwrapped(command).split(' ')) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(word);
    else if (last.length + 1 + word.length > WRAP_COLUMNS) lines.push(`  ${word}`);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines.join('\n');
}

/** Front matter's `syntax_str`. It starts at the second argument, as its users' templates expect. */
export function syntaxStr(command: Grammar): string {
  return command.arguments.slice(1).map(argumentSyntax).join(' ');
}

function argumentSyntax(argument: Argument): string {
  const token = tokenText(argument);
  let body = bodyOf(argument);
  const bare = argument.optional && token === undefined && !argument.multiple;
  if (argument.type === 'oneof' && !bare) body = `<${body}>`;
  if (argument.multiple) body += ` ${repeatOf(argument, body)}`;
  if (token !== undefined && argument.type !== 'pure-token') body = token + NO_BREAK + body;
  return argument.optional ? `[${body}]` : body;
}

export function tokenText({ token }: Argument): string | undefined {
  return token === '' ? '""' : token;
}

function unwrapped(command: Grammar): string {
  return [command.name, ...command.arguments.map(argumentSyntax)].join(' ');
}

function bodyOf(argument: Argument): string {
  if (argument.type === 'pure-token') return tokenText(argument) ?? '';
  if (argument.type === 'oneof') return argument.arguments.map(argumentSyntax).join(' | ');
  if (argument.type === 'block') return argument.arguments.map(argumentSyntax).join(' ');
  return argument.display;
}

function repeatOf(argument: Argument, body: string): string {
  // Each level of repeats doubles the text, so past any real length the body is not written again.
  if (body.length > 4000) return '[...]';
  const again = argument.multipleToken && argument.type !== 'pure-token';
  return `[${again ? `${tokenText(argument)} ` : ''}${body} ...]`;
}
