import { addMissingParts } from '../../grammar/syntax/add-missing.ts';
import { parseSyntax, type SyntaxFault } from '../../grammar/syntax/parse.ts';
import { syntaxLine } from '../../grammar/syntax/print.ts';
import { lackedKeywords } from '../../grammar/syntax/keywords.ts';
import { type Argument, excessOf } from '../../model/argument.ts';
import type { Command, Grammar } from '../../model/command.ts';
import type { Report } from '../../model/diagnostic.ts';
import { docsPage } from '../../system/paths.ts';
import { unique } from '../../text/data.ts';
import { oneLine } from '../../text/escape.ts';
import type { SyntaxLine } from './syntax-lines.ts';
import { testAgainstArguments, testAgainstPage } from './test-line.ts';
import type { Draft } from './draft.ts';

const KEYWORD = /(?<![\w-])[A-Z][A-Z\d_-]+(?![\w-])/g;
const MOST_STRAY_BRACKETS = 5;
const AS_WRITTEN = 'It is shown as written, with no diagram, and calls are not checked.';
const MENDED = 'The page shows the arguments, with the keywords that the line adds.';

type Reading = Pick<Command, 'arguments' | 'syntax' | 'syntaxMismatch' | 'doubts' | 'alsoTakes'>;

/** What a command takes, by its arguments and its written lines together. */
export function readSyntax(draft: Draft, stated: Grammar, lines: SyntaxLine[], report: Report): Reading {
  const { name, arguments: known } = stated;
  const [first] = lines;
  if (!first) return { arguments: known };
  if (known.length > 0)
    return withCallsOf(draft, stated, withKeywordsOf(name, known, lines, report), first, report);
  const { arguments: list, fault } = parseSyntax(first.text, name);
  if (!fault) return testAgainstPage(draft, first, list, report);
  reportFault(name, first, fault, AS_WRITTEN, report);
  return { arguments: [], syntax: first.text };
}

/** The calls that the page's own line allows pass. A `syntax_fmt` is printed from the arguments, so it adds none. */
function withCallsOf(
  { page }: Draft,
  stated: Grammar,
  reading: Reading,
  line: SyntaxLine,
  report: Report,
): Reading {
  const isOwn = line.text === page?.syntax?.text && line.label !== 'syntax_fmt';
  if (!isOwn || reading.syntax !== undefined) return reading;
  const { arguments: written, fault } = parseSyntax(line.text, stated.name);
  if (fault) return reading;
  // One warning tells that the two differ.
  const tell: Report = reading.syntaxMismatch ? () => undefined : report;
  const tested = testAgainstArguments({ ...stated, arguments: reading.arguments }, line, written, tell);
  return { ...reading, ...tested };
}

/** Adds the keywords that the lines have and the arguments lack. */
function withKeywordsOf(name: string, known: Argument[], lines: SyntaxLine[], report: Report): Reading {
  const reading: Reading = { arguments: known };
  for (const line of lines) {
    const { arguments: parsed, fault } = parseSyntax(line.text, name);
    const written = fault ? mended(name, line.text) : parsed;
    const lacked = written
      ? lackedKeywords(reading.arguments, written)
      : unprinted(name, reading.arguments, line);
    if (lacked.length === 0) continue;
    reading.syntaxMismatch ??= { ...line.placeOf(1, 1), label: line.label, keywords: lacked };
    const grown = written && addMissingParts(reading.arguments, written);
    const isWhole =
      grown && lackedKeywords(grown, written).length === 0 && !excessOf(grown, (part) => part.arguments);
    if (fault) reportFault(name, line, fault, isWhole ? MENDED : AS_WRITTEN, report);
    if (!isWhole) return { ...reading, syntax: line.text };
    reading.arguments = grown;
  }
  return reading;
}

/** A line less its stray brackets. That is a guess, so it only ever adds to known arguments. */
function mended(name: string, text: string): Argument[] | undefined {
  const rows = text.split('\n');
  for (let strays = 0; strays <= MOST_STRAY_BRACKETS; strays++) {
    const { arguments: list, fault } = parseSyntax(rows.join('\n'), name);
    if (!fault) return list;
    const row = rows[fault.line - 1] ?? '';
    if (!/^[\]<>]$/.test(row[fault.column - 1] ?? '')) break;
    rows[fault.line - 1] = `${row.slice(0, fault.column - 1)} ${row.slice(fault.column)}`;
  }
  return undefined;
}

/** The words in capitals that an unreadable line has, and the arguments do not. */
function unprinted(name: string, list: Argument[], { text }: SyntaxLine): string[] {
  const printed = new Set(syntaxLine({ name, arguments: list }).toUpperCase().match(KEYWORD));
  // A line about another command says nothing of this one.
  if (!`${oneLine(text)} `.toUpperCase().startsWith(`${name} `)) return [];
  return unique(text.match(KEYWORD) ?? []).filter((word) => !printed.has(word));
}

function reportFault(
  name: string,
  { label, placeOf }: SyntaxLine,
  fault: SyntaxFault,
  outcome: string,
  report: Report,
): void {
  report({
    id: 'unreadable-syntax',
    ...placeOf(fault.line, fault.column),
    message: `${name}: ${label} cannot be read. ${fault.message}`,
    hint: `${outcome} See ${docsPage('syntax')}.`,
  });
}
