import { parseSyntax } from '../../grammar/syntax/parse.ts';
import type { Document } from '../../model/document.ts';
import { withoutEmpty } from '../../text/data.ts';
import { labelOf } from './labels.ts';
import { isCapitals, isDotted, type KnownCommands, knownPrefix } from './names.ts';
import { blankOut, type Block, outlineOf } from './outline.ts';
import { hasNotation, readsAsSyntax } from './syntax-line.ts';

/** A command in a file that has no heading for it. */
export interface Listed {
  name: string;
  page: Document;
  /** The heading that it shares with other commands. */
  heading?: string;
}

interface Entry {
  line: string;
  row: number;
  text: string;
  textRow: number;
  hasSyntax: boolean;
}

const ITEM = /^[-*+] +(?:\*\*)?`([^`]+)`(?:\*\*)?\s*[-–—:]?\s*(.*)$/;
const NAME_COLUMN = /^(commands?|name|command name|命令)$/i;
const NOT_SUPPORTED = /^(x|✗|✘|❌|no|not supported|unsupported)$/i;

/** Commands as syntax lines with text beneath, as items of a list, or as rows of a table. */
export function findListed(file: Document, known: KnownCommands): Listed[] {
  const { lines, blocks } = outlineOf(file);
  const starts = blocks.flatMap(({ kind, text }, index) =>
    index === 0 || (kind === 'heading' && !isPart(text)) ? [index] : [],
  );
  const listed = starts.flatMap((start, index) => {
    const [first, ...rest] = blocks.slice(start, starts[index + 1]);
    const heading = first?.kind === 'heading' ? first : undefined;
    const inside = heading || !first ? rest : [first, ...rest];
    const entries = [...inBlocks(inside, lines), ...inside.flatMap((block) => inRows(block, lines))];
    const group = entries.length > 1 && heading?.depth !== 1 ? heading?.text : undefined;
    return entries.map((entry) => listedOf(file, entry, known, group));
  });
  const unique = [...new Map(listed.toReversed().map((each) => [each.name, each])).values()].reverse();
  // One line in capitals may be SQL, or a request to a web server.
  return unique.length > 1 || unique.some(({ name }) => isDotted(name)) ? unique : [];
}

function listedOf(
  file: Document,
  { line, row, text, textRow, hasSyntax }: Entry,
  known: KnownCommands,
  heading?: string,
): Listed {
  const name = knownPrefix(line, known) ?? parseSyntax(line).name.toUpperCase();
  const syntax = hasSyntax ? { text: line, line: file.line + row, column: 1 } : undefined;
  const page = {
    ...file,
    text,
    line: file.line + textRow,
    frontMatter: {},
    sharedAnchors: [],
    ...withoutEmpty({ syntax }),
  };
  return { name, heading, page };
}

/** Each syntax line takes the text up to the next. Alone under its heading, it takes the text before it too. */
function inBlocks(blocks: Block[], lines: string[]): Entry[] {
  const examples = blocks.findIndex(({ kind, text }) => kind === 'heading' && labelOf(text) === 'examples');
  const starts = blocks.filter(
    ({ kind, style, text }, index) =>
      (kind === 'code' || (kind === 'paragraph' && style)) &&
      (examples === -1 || index < examples) &&
      isSyntax(text.trim()),
  );
  return starts.map((block, index) => {
    const before = starts.length === 1 ? blocks[0] : undefined;
    const [from, to] = [before?.from ?? block.to, starts[index + 1]?.from ?? blocks.at(-1)?.to];
    const text = blankOut(
      lines.slice(from, to),
      before ? [{ from: block.from - from, to: block.to - from }] : [],
    ).join('\n');
    return { line: block.text.trim(), row: block.from, text, textRow: from, hasSyntax: true };
  });
}

function inRows(block: Block, lines: string[]): Entry[] {
  const rows = lines.slice(block.from, block.to);
  if (block.kind === 'table') return inTable(rows, block.from);
  if (block.kind !== 'list') return [];
  return rows.flatMap((written, index) => {
    const [, line = '', text = ''] = ITEM.exec(written) ?? [];
    if (!isSyntax(line)) return [];
    let end = index + 1;
    while (/^(\s|$)/.test(rows[end] ?? 'end')) end++;
    const more = rows.slice(index + 1, end).map((next) => next.replace(/^ {1,4}/, ''));
    const row = block.from + index;
    return [{ line, row, text: [text, ...more].join('\n'), textRow: row, hasSyntax: true }];
  });
}

/** The other cells become labelled lines, which are read for facts as any page's are. */
function inTable([head = '', , ...rows]: string[], firstRow: number): Entry[] {
  const titles = cellsOf(head).map(plain);
  const labels = titles.map(labelOf);
  const [nameAt, syntaxAt] = [titles.findIndex((title) => NAME_COLUMN.test(title)), labels.indexOf('syntax')];
  if (syntaxAt === -1 && (nameAt === -1 || !labels.includes('description'))) return [];
  return rows.flatMap((written, index) => {
    const cells = cellsOf(written);
    const line = plain(cells[syntaxAt] || (cells[nameAt] ?? ''));
    if (!isName(line) || cells.some((cell) => NOT_SUPPORTED.test(cell))) return [];
    const parts = cells.flatMap((cell, at) => {
      if (cell === '' || at === nameAt || at === syntaxAt) return [];
      return labels[at] === 'description'
        ? [{ order: 0, cell }]
        : [{ order: 1, cell: `**${titles[at]}:** ${cell}` }];
    });
    const text = parts
      .sort((a, b) => a.order - b.order)
      .map(({ cell }) => cell)
      .join('\n\n');
    const row = firstRow + 2 + index;
    return [{ line, row, text, textRow: row, hasSyntax: !!cells[syntaxAt] || /[a-z]/.test(line) }];
  });
}

/** With no label to say so, a line is syntax only if an example could hardly look like it. */
function isSyntax(line: string): boolean {
  const isTelling = hasNotation(line) || /\skey\b/.test(line) || isDotted(line) || /^[A-Z]+$/.test(line);
  return isName(line) && isTelling && !line.includes('/') && readsAsSyntax(line) && !parseSyntax(line).fault;
}

function isName(line: string): boolean {
  const [first = ''] = line.split(/\s/, 1);
  return (
    isCapitals(first) &&
    (isDotted(first) || !first.includes('_') || /\skey\b/.test(line) || first.endsWith('_RO'))
  );
}

function isPart(heading: string): boolean {
  return ['examples', 'part', 'complexity', 'description'].includes(labelOf(heading) ?? '');
}

function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||\|$/g, '')
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim());
}

function plain(cell: string): string {
  return cell.replace(/^\[([^\]]+)\]\([^)]*\)$/, '$1').replace(/`|\*\*|\\(?=[|<>[\]_])/g, '');
}
