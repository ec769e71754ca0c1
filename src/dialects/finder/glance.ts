// A glance at a guide's lines, which spares most guides of a large source a parse.
import { stemOf } from '../layouts/layout.ts';
import type { KnownCommands } from '../pages/names.ts';
import { hasNotation } from '../syntax-line/call-or-syntax.ts';
import type { SourceFile } from './candidate.ts';
import { topicOf } from './topics.ts';

const HEADING = /^#{1,6} +(.*)|^(.+)\n(?:===|---)/gm;
/** A word in capitals, or a dotted one, at the start of a heading. */
const NAME = /^\W{0,6}([A-Z_][A-Z\d._]+\b|[a-z]\w*\.\w+)/;
const COMMAND_COLUMN = /^\|?[ *]*(sub)?commands?[ *]*\|/im;
const SYNTAX_LABEL = /^\W{0,8}(syntax|synopsis|format|usage)\b/im;
const LINE_WITH_KEY = /^\W{0,8}[\w.]+ [<[]?key\b/m;
/** A syntax line may have a comma or a `to`, but not these. */
const ONLY_IN_PROSE = / (the|is|are|that|it) |[^.]\.( |$)/;
/** A shorter line is searched whatever it says. */
const FEWEST_WORDS_OF_PROSE = 9;

/**
 * Whether a rule could find a command in the file. With `isBesideMetadata`, the source has both metadata and
 * a folder of pages, so only a table of commands or a section for a new name would be worth a warning.
 */
export function mayHoldCommands(
  { page, kind }: SourceFile,
  known: KnownCommands,
  isBesideMetadata: boolean,
): boolean {
  const { text, path, frontMatter } = page;
  if (kind === 'commands' || kind === 'readme' || COMMAND_COLUMN.test(text)) return true;
  if ((frontMatter.syntax ?? frontMatter.syntax_fmt) !== undefined) return true;
  const headings = [...text.matchAll(HEADING)].map(([, marked, underlined]) => marked ?? underlined ?? '');
  const titles = typeof frontMatter.title === 'string' ? [frontMatter.title, ...headings] : headings;
  const names = titles.flatMap((title) => NAME.exec(title)?.[1] ?? []);
  if (isBesideMetadata) return names.some((name) => known.find(name) === undefined && opensALine(text, name));

  const isNamed = known.find(stemOf(path)) !== undefined || stemOf(path).includes('.');
  const announces = titles.some((title) => topicOf(title) === 'commands');
  return isNamed || announces || names.length > 0 || SYNTAX_LABEL.test(text) || LINE_WITH_KEY.test(text);
}

/** As a syntax line does, in a code block or in backticks, or as a heading with arguments. */
function opensALine(text: string, name: string): boolean {
  const opening = new RegExp(`^([\\s\`>]*${name}(?![\\w(])|#+ \\W*${name} +([<[]|key)).*`, 'gm');
  return (text.match(opening) ?? []).some((line) => name.includes('.') || !isProse(line.trim()));
}

/** "AOF files are rewritten in the background, so that they stay small." */
function isProse(line: string): boolean {
  const isLong = line.split(' ').length >= FEWEST_WORDS_OF_PROSE;
  return isLong && /^\w/.test(line) && ONLY_IN_PROSE.test(line) && !hasNotation(line);
}
