import { LIMITS } from '../model/limits.ts';

/** The row under a table's header, such as `| --- | :-: |`, in a quote or not. */
const DELIMITER_ROW = /^[ \t>|:-]+$/;
/** Every delimiter row of two or more columns has this, and most prose does not. */
const DELIMITER_CLUE = /\|[ \t]*:?-/;

/** A `RangeError`, as when the parser runs out of stack, since both mean that a text cannot be parsed. */
export class TooManyCellsError extends RangeError {
  override message = `The tables have more than the limit of ${LIMITS.tableCells.toLocaleString('en-US')} cells, counting those that short rows leave out.`;
}

/**
 * The parser fills every row up to the header's width, so 15 kB of text can ask for millions of cells.
 * This counts them first. It takes a table to last until a blank line, so it never counts too few.
 */
export function hasTooManyCells(text: string): boolean {
  const mostCells = (countOf('|', text) + 1) * (countOf('\n', text) + countOf('\r', text) + 1);
  if (mostCells <= LIMITS.tableCells || !DELIMITER_CLUE.test(text)) return false;
  let cells = 0;
  let columns = 0;
  for (const line of text.split(/\r\n?|\n/)) {
    if (/^[ \t]*$/.test(line)) columns = 0;
    else if (DELIMITER_ROW.test(line)) columns = Math.max(columns, line.match(/-+/g)?.length ?? 0);
    cells += columns;
  }
  return cells > LIMITS.tableCells;
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at !== -1; at = text.indexOf(character, at + 1)) count++;
  return count;
}
