import { isWrittenAsName } from '../../pages/names.ts';
import type { Block } from '../../pages/outline.ts';
import { hasNotation, takesKey } from '../../syntax-line/call-or-syntax.ts';
import type { Row } from '../candidate.ts';
import { spellingOf } from '../spelling.ts';
import { markIn, namesInRun, plain } from './cells.ts';

const BULLET = /^(\s*)(?:[-*+]|\d+[.)]) +(?:\[([ xX])\] +)?(.*)$/;
const TICK = /^([^\p{ASCII}\p{L}]{1,3}|:\w+:) +/u;
/** What opens an item in code, in bold, as a link or struck out. */
const MARKED_OPENING = /^(\*\*|__|~~).+?\1|^`[^`]+`|^\[.+?\]\([^()]*\)/;
const MARKED_ARGUMENTS = /^( [*_[<`]\S*[*_\]>`.])+$/;
/** After a term that opens a paragraph: a dash, a colon, or a definition on the next line. */
const AFTER_TERM = /^( ?[-–—:：] |\s*\n)/;
const PLAIN_OPENING = /^.+?(?= (--?|[–—]) |: |：| \(|$)/;
const SEPARATOR = /^\s*(--|[-–—:：,]|[.;]$)?\s*/;
/** "Strings:" or "**Strings**", before a run of names. */
const GROUP_LABEL = /^(?:\*\*([^*]{1,30}?)[:：]?\*\*[:：]?|([^:：`,[]{1,30})[:：])\s*/;
const FEWEST_IN_PARAGRAPH = 3;

interface Item {
  row: number;
  indent: number;
  text: string;
  box?: string;
  /** The lines under it, its own items included. */
  more: string[];
  items: Item[];
}

/** A row for each item of a list. An item that has only a label and more items is their group. */
export function rowsOfList({ from, to }: Block, lines: string[]): Row[] {
  const rowsOf = (item: Item, group?: string): Row[] => {
    const run = rowsOfRun(item.text, item.row, group);
    const row = rowOfItem(item, group);
    // Under a described command, the items are its options.
    const isCommand =
      (row.isDescribed && spellingOf(row.written) !== 'word') ||
      hasNotation(row.written) ||
      takesKey(row.written);
    const isGroup = item.items.length > 0 && !isCommand;
    const inside = isGroup
      ? item.items.flatMap((each) => rowsOf(each, row.written.replace(/[:：]$/, '')))
      : [];
    const holdsNames = inside.some(({ written }) => isWrittenAsName(written) || /^\w+$/.test(written));
    if (holdsNames) return inside;
    return run.length > 0 ? run.map((each) => ({ ...each, support: row.support })) : [row];
  };
  return itemsOf(lines, from, to).flatMap((item) => rowsOf(item));
}

/** A paragraph or a quote that defines a term, as "`POP key` - Pops." does, is an item with no bullet. */
export function rowsOfDefinition({ from, to }: Block, lines: string[]): Row[] {
  const unquoted = lines.slice(from, to).map((line) => line.replace(/^(> ?|: +)/, ''));
  const text = unquoted[0] ?? '';
  if (!MARKED_OPENING.test(text)) return [];
  if (!AFTER_TERM.test(unquoted.join('\n').slice(openingOf(text).length))) return [];
  const more = unquoted.slice(1);
  return [rowOfItem({ row: from, indent: 0, text, more, items: [] })];
}

/** A paragraph such as "**Strings:** GET, SET, DEL", whose label may have a line of its own. */
export function rowsOfRuns({ from, to }: Block, lines: string[]): Row[] {
  const own = lines.slice(from, to).map((line) => line.trim());
  const whole = rowsOfRun(own.join(' '), from);
  const isOneRun = whole.length > 0 || own.length === 1;
  const rows = isOneRun ? whole : own.flatMap((line, index) => rowsOfRun(line, from + index));
  return rows.length >= FEWEST_IN_PARAGRAPH || rows[0]?.group !== undefined ? rows : [];
}

function rowsOfRun(text: string, row: number, group?: string): Row[] {
  const [label = '', bold, words] = GROUP_LABEL.exec(text) ?? [];
  const rest = text.slice(label.length);
  // In "**GET**, **SET**" the first name is no label.
  const isLabelled = label !== '' && !rest.startsWith(',');
  // One word after a label is a fact, unless it is a link.
  const names = isLabelled ? namesInRun(rest, rest.startsWith('[') ? 1 : 2) : namesInRun(text);
  if (names.length === 0) return [];
  const common = {
    row,
    textRow: row,
    text: '',
    isDescribed: false,
    group: isLabelled ? (bold ?? words) : group,
  };
  return names.map((written) => ({ ...common, written }));
}

function rowOfItem({ row, text, box, more, items }: Item, group?: string): Row {
  const [tick = ''] = TICK.exec(text) ?? [];
  const rest = text.slice(tick.length);
  const opening = openingOf(rest);
  const after = rest.slice(opening.length).replace(SEPARATOR, '');
  const indent = more.find((line) => line.trim() !== '')?.search(/\S/) ?? 0;
  const below = more.map((line) => line.replace(/^\s+/, (space) => space.slice(indent)));
  const isStruck = opening.startsWith('~~') || box === ' ';
  const mark = markIn(tick) ?? markIn(after.replace(/^\((.*)\)$/, '$1'));
  const hasOwnLines =
    items[0]?.row !== row + 1 &&
    more.some((line, at) => line.trim() && row + at + 1 < (items[0]?.row ?? Infinity));
  const description = markIn(after) ? '' : after;
  return {
    written: plain(opening).replace(/[:：]$/, ''),
    row,
    textRow: row,
    text: [description, ...below].join('\n'),
    isDescribed: description !== '' || hasOwnLines,
    support: isStruck ? 'no' : mark,
    group,
  };
}

/** The name and any arguments, as in "**POP** *queue* [*count*]: Pops". */
function openingOf(text: string): string {
  const [marked] = MARKED_OPENING.exec(text) ?? [];
  const [upToSeparator = ''] = PLAIN_OPENING.exec(text) ?? [];
  if (marked === undefined) return upToSeparator;
  const hasArguments = MARKED_ARGUMENTS.test(upToSeparator.slice(marked.length));
  return hasArguments ? upToSeparator : marked;
}

function itemsOf(lines: string[], from: number, to: number): Item[] {
  const top: Item[] = [];
  const open: Item[] = [];
  for (let row = from; row < to; row++) {
    const line = (lines[row] ?? '').replace(/^\t+/, (tabs) => '    '.repeat(tabs.length));
    const [, space, box, text = ''] = BULLET.exec(line) ?? [];
    // An item is within another only if it is indented past that one's bullet.
    while (space !== undefined && (open.at(-1)?.indent ?? -2) + 1 >= space.length) open.pop();
    for (const item of open) item.more.push(line);
    if (space === undefined) continue;
    const item = { row, indent: space.length, text: text.trim(), box, more: [], items: [] };
    (open.at(-1)?.items ?? top).push(item);
    open.push(item);
  }
  return top;
}
