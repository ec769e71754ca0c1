import { isPlaceholderInCapitals } from '../../grammar/syntax/placeholders.ts';
import { commandName } from '../../model/command.ts';
import {
  isCapitals,
  type KnownCommands,
  knownPrefix,
  loose,
  sharedName,
  startsWithName,
  subjectOf,
} from '../pages/names.ts';
import type { Block } from '../pages/outline.ts';
import { hasNotation, takesKey } from '../syntax-line/call-or-syntax.ts';
import { findSyntax } from '../syntax-line/rules.ts';
import { withSingleSpaces } from '../../text/escape.ts';
import type { HeadingCandidate } from './candidate.ts';
import { isSpelledAsName, isWellKnown, spellingOf } from './spelling.ts';

export type HeadingName = Pick<HeadingCandidate, 'name' | 'spelling' | 'wording' | 'syntax' | 'isSyntax'>;

/** What else is known when a name is read. */
export interface Names {
  known?: KnownCommands;
  /** Words that the file puts before several others, as PEER in `PEER NAME` and `PEER ID`. */
  containers?: Set<string>;
  /** The name in the heading above. `CREATE` under `QUEUE` may have the line `QUEUE CREATE name`. */
  above?: string;
}

const WORD = /[A-Za-z_][\w.+-]*\w|[A-Za-z]/g;
/** A value's name that no sentence has, such as `field_name`. */
const SNAKE_CASE = /\s\w+_\w+(\s|$)/;

/** The name in a heading, and its syntax line: the heading itself, or one in the blocks under it. */
export function readHeading(
  heading: Block,
  lines: string[],
  blocks: Block[],
  names: Names = {},
): HeadingName {
  const subject = withSingleSpaces(subjectOf(heading.text));
  // The name need not come first: "Befehl JARPUT".
  const words = [...subject.matchAll(WORD)];
  const start = words.find(([word]) => isSpelledAsName({ spelling: spellingOf(word) })) ?? words[0];
  const isLeading = takesKey(subject) || hasNotation(subject);
  const offset = isLeading ? 0 : (start?.index ?? 0);
  const written = subject.slice(offset);
  const first = commandName(written.match(WORD)?.[0] ?? written);

  const line = findSyntax(lines, blocks, (text) => startsWithName(text, first));
  const subcommand = `${names.above} ${first}`;
  const mayBeSubcommand = !line && names.above !== undefined && commandName(subject) === first;
  const own = mayBeSubcommand
    ? findSyntax(lines, blocks, (text) => startsWithName(text, subcommand))
    : undefined;
  if (own)
    return { name: subcommand, spelling: spellingOf(own.text), wording: '', syntax: own, isSyntax: false };
  const name =
    (names.known && knownPrefix(written, names.known)) ??
    (line && sharedName(line.text, written)) ??
    nameOpening(written, names);
  const rest = written.slice(name.length);
  const spelling = spellingOf(written);
  const isCode = heading.style === 'code' && (rest !== '' || spelling === 'dotted');
  const hasArguments = isCode || hasNotation(rest) || takesKey(written) || SNAKE_CASE.test(rest);
  const isSentence = spelling === 'word' && !isCode && !hasNotation(rest);
  const isSyntax = !line && offset === 0 && hasArguments && !isSentence && startsWithName(written, name);

  const isOnlyName = offset === 0 && (isSyntax || loose(written) === loose(name));
  const wording = isOnlyName ? '' : `${subject.slice(0, offset)}*${rest}`;
  const syntax = isSyntax ? headingAsSyntax(heading, lines) : line;
  return { name, spelling, wording, syntax, isSyntax };
}

export function headingAsSyntax(heading: Block, lines: string[]): HeadingName['syntax'] {
  const column = (lines[heading.from] ?? '').search(/\w/) + 1;
  return { text: subjectOf(heading.text), row: heading.from, column, spans: [heading] };
}

/** The name that opens a text where nothing else confirms it: `ACL CAT` of `ACL CAT name`, `GET` of `GET KEY`. */
export function nameOpening(written: string, { containers }: Names = {}): string {
  const [first = '', second = ''] = written.trim().split(/\s+/, 2);
  const name = commandName(first.match(WORD)?.[0] ?? first);
  const longer = `${name} ${commandName(second)}`;
  if (name.length !== first.length) return name;
  if (isWellKnown({ name: longer })) return longer;
  if (!isCapitals(second) || !isSpelledAsName({ spelling: spellingOf(first) })) return name;
  return !isPlaceholderInCapitals(second) || containers?.has(name) ? longer : name;
}

export function containersAmong(texts: string[]): Set<string> {
  const pairs = texts.map((text) => text.split(/\s+/, 2)).filter(([, second = '']) => isCapitals(second));
  const byFirst = Map.groupBy(pairs, ([first = '']) => first);
  const several = [...byFirst].filter(([, each]) => new Set(each.map(([, second]) => second)).size > 1);
  return new Set(several.map(([first]) => first));
}
