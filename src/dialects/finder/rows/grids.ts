// Finds the cells of a table, and of columns that are lined up in a code block.
import { allMatches, lineFinder } from '../../../text/data.ts';
import { oneLine } from '../../../text/escape.ts';
import type { Block } from '../../pages/outline.ts';
import { isSpelledAsName, spellingOf } from '../spelling.ts';
import { topicOf } from '../topics.ts';
import { looksLikeName, plain } from './cells.ts';

export interface Grid {
  /** Empty where there is no header. */
  titles: string[];
  rows: { row: number; cells: string[] }[];
  /** The cells are plain text, not Markdown. */
  isCode: boolean;
}

const RULE = /^[\s|+:=─│┼├┤┌┐└┘┬┴-]*$/;
const HTML_ROW = /<tr[\s>](?:(?!<tr[\s>])[^])*/gi;
const HTML_CELL = /<t[dh](?:\s[^<>]*)?>/i;
const END_OF_CELL = /<\/t[dh]>[^]*/i;
const GAP = /\t+| {2,}/;
/** What comes between a line of code and a remark on it. */
const REMARK = /\s+(?:#|\/\/|--?|–|—)\s+/;

export function gridOfTable({ from, to }: Block, lines: string[]): Grid {
  const [head = '', , ...body] = lines.slice(from, to);
  const rows = body.map((line, index) => ({ row: from + 2 + index, cells: cellsOf(line) }));
  const grid = { titles: cellsOf(head), rows, isCode: false };
  return withGroupsAsRows(grid) ?? turnedIfWide(grid, from);
}

/** A table in HTML, where it has no blank line. Its first row is the header. */
export function gridOfHtml({ from, text }: Block): Grid {
  const lineOf = lineFinder(text);
  const all = allMatches(HTML_ROW, text).map(({ 0: html, index }) => ({
    row: from + lineOf(index) - 1,
    cells: html
      .split(HTML_CELL)
      .slice(1)
      .map((cell) => oneLine(cell.replace(END_OF_CELL, ''))),
  }));
  return { titles: all[0]?.cells ?? [], rows: all.slice(1), isCode: false };
}

/** Columns with spaces or with bars between them. A line that is only a syntax line is one cell. */
export function gridOfCode({ from, to, text }: Block, lines: string[]): Grid {
  const code = text.split('\n');
  const first = from + Number(to - from > code.length && /^\s*(```|~~~)/.test(lines[from] ?? ''));
  const written = code.flatMap((line, index) => (RULE.test(line) ? [] : [{ row: first + index, line }]));
  const head = columnsOf(written[0]?.line ?? '');
  const titles = head.length > 1 && topicOf(head[0] ?? '') !== undefined ? head : [];
  const rows = written
    .slice(titles.length > 0 ? 1 : 0)
    .map(({ row, line }) => ({ row, cells: columnsOf(line, titles.length) }));
  return { titles, rows, isCode: true };
}

/** A dash opens a remark, unless it is an empty cell, without which the row would not fill the header's `width`. */
function columnsOf(line: string, width = 0): string[] {
  if (/^\s*[|│]/.test(line)) return cellsOf(line.replaceAll('│', '|'), / \| |^\| | \|$/);
  const beforeRemark = line.replace(REMARK, '\t').trim().split(GAP);
  const byGaps = line.trim().split(GAP);
  return beforeRemark.length < width && byGaps.length === width ? byGaps : beforeRemark;
}

function cellsOf(line: string, bar = /(?<!\\)\|/): string[] {
  const inside = line.trim().replace(/^\||(?<!\\)\|$/g, '');
  const cells: string[] = [];
  for (const part of inside.split(bar)) {
    // The bar in `[NX | XX]` ends no cell.
    const open = cells.at(-1) ?? '';
    const isInBrackets = open.split('[').length > open.split(']').length && inside.includes(']');
    cells.push(isInBrackets ? `${cells.pop()} | ${part.trim()}` : part.trim());
  }
  return cells;
}

/** A table whose header is `Command | GET | SET` has a command in each column. */
function turnedIfWide(grid: Grid, headRow: number): Grid {
  const [corner = '', ...names] = grid.titles;
  const areNames = names.every((name) => isSpelledAsName({ spelling: spellingOf(plain(name)) }));
  if (names.length < 2 || !areNames || topicOf(corner) !== 'commands') return grid;
  const columnOf = (at: number): string[] => grid.rows.map(({ cells }) => cells[at] ?? '');
  const rows = names.map((name, index) => ({ row: headRow, cells: [name, ...columnOf(index + 1)] }));
  return { titles: [corner, ...columnOf(0)], rows, isCode: false };
}

/** A table whose header is `Strings | Lists`, with only names under it, has a group in each column. */
function withGroupsAsRows({ titles, rows }: Grid): Grid | undefined {
  const cells = rows.flatMap(({ row, cells: own }) =>
    own.flatMap((cell, at) => (cell === '' ? [] : [{ row, cells: [titles[at] ?? '', cell] }])),
  );
  const areNames = cells.every(({ cells: [, cell = ''] }) => looksLikeName(cell));
  const areAlike =
    new Set(titles.map(topicOf)).size === 1 &&
    titles.every((title) => !isSpelledAsName({ spelling: spellingOf(title) }));
  return titles.length > 1 && areNames && areAlike
    ? { titles: ['Group', ''], rows: cells, isCode: false }
    : undefined;
}
