import type { Element } from 'hast';
import { element, isElement, textIn } from './tree.ts';

// What a phone's width holds at the size of table text, and what a cell's padding takes of it.
const PHONE_CHARACTERS = 42;
const PADDING = 1;

/** On a phone a table must break words to fit. Each column claims room for its longest, so few are. */
export function fittedTable(table: Element): Element {
  const rows = table.children
    .flatMap((part) => (isElement(part) ? part.children : []))
    .filter((row) => isElement(row, 'tr'));
  const cells = rows.map((row) => row.children.filter((cell) => isElement(cell)));
  const longestWord = (cell: Element | undefined): number =>
    cell
      ? textIn(cell)
          .split(/\s+/)
          .reduce((most, { length }) => Math.max(most, length), 0)
      : 0;
  const wanted = (cells[0] ?? []).map((_, column) =>
    cells.reduce((most, row) => Math.max(most, longestWord(row[column])), 0),
  );
  let cap = 20;
  while (cap > 1 && wanted.reduce((sum, width) => sum + Math.min(width, cap) + PADDING, 0) > PHONE_CHARACTERS)
    cap--;
  cells[0]?.forEach((cell, column) => (cell.properties.dataLeast = Math.min(wanted[column] ?? 0, cap)));
  return element('div', { className: ['table'], tabIndex: 0 }, [table]);
}
