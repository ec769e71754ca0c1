// In MDX an indent never makes code, so authors may indent a fence or a list as deep as they like.
import type { Line } from '../lines.ts';

/** From this depth on, Markdown starts no block but indented code. */
const CODE_INDENT = 4;
const FENCE = /^(`{3,}(?!.*`)|~{3,})/;
const BULLET = /^([-*+]|\d{1,9}\.) +\S/;
/** A list item or a footnote, which owns the lines that are indented under it. */
const CONTAINER = /^([-*+]|\d{1,9}[.)]|\[\^[^\]]+\]:) +\S/;
const OPEN_PRE = /<pre[\s>](?!.*<\/pre>)/;

/**
 * Moves to the margin each fence that is too deep for Markdown, and each such list that would run on in the
 * paragraph above it. Other lines stay, since their author may well have meant indented code.
 *
 *     Takes these:         Takes these:
 *         - a jar    ->    - a jar
 *           - its lid        - its lid
 */
export function withBlocksAtMargin(lines: Line[]): Line[] {
  const texts = lines.map(({ text }) => text);
  let row = 0;
  /** The block above has moved, so the next item of its list must too. */
  let hasMoved = false;
  while (row < texts.length) {
    const text = texts[row] ?? '';
    const content = text.trim();
    const depth = indentOf(text);
    const isUnderText = (texts[row - 1] ?? '').trim() !== '';
    const isTooDeep = content !== '' && depth >= CODE_INDENT;
    const moves: boolean =
      isTooDeep && (FENCE.test(content) || ((isUnderText || hasMoved) && BULLET.test(content)));
    const isCode = isTooDeep && !isUnderText && !moves;
    const end = isCode ? endOfIndented(texts, row, CODE_INDENT) : endOfBlock(texts, row);
    for (; row < end; row++) if (moves) texts[row] = outdented(texts[row] ?? '', depth);
    hasMoved = moves;
  }
  return lines.map(({ origin }, index) => ({ text: texts[index] ?? '', origin }));
}

/** The row after the fence, formula, `<pre>` or list item that starts at a row. Any other line is a block of its own. */
function endOfBlock(texts: string[], start: number): number {
  const first = texts[start] ?? '';
  const fence = FENCE.exec(first.trim())?.[1];
  const closesFence = (text: string): boolean => /^[`~]+$/.test(text.trim()) && text.includes(fence ?? '');
  if (fence) return nextRow(texts, start, closesFence) + 1;
  if (first.trim() === '$$') return nextRow(texts, start, (text) => text.includes('$$')) + 1;
  if (OPEN_PRE.test(first)) return nextRow(texts, start, (text) => text.includes('</pre>')) + 1;
  if (!CONTAINER.test(first.trim())) return start + 1;
  // At the margin, an item's text may wrap with no indent.
  const mayWrap = indentOf(first) < CODE_INDENT;
  const endsText = (text: string): boolean => text.trim() === '' || FENCE.test(text);
  const lastOfText = mayWrap ? nextRow(texts, start, endsText) - 1 : start;
  return endOfIndented(texts, lastOfText, indentOf(first) + 1);
}

/** The first row after `start` with text that has less than this indent. */
function endOfIndented(texts: string[], start: number, indent: number): number {
  return nextRow(texts, start, (text) => text.trim() !== '' && indentOf(text) < indent);
}

/** The first row after `start` that passes the test, or else the end. */
function nextRow(texts: string[], start: number, test: (text: string) => boolean): number {
  let row = start + 1;
  while (row < texts.length && !test(texts[row] ?? '')) row++;
  return row;
}

function indentOf(text: string): number {
  return text.search(/[^ ]|$/);
}

function outdented(text: string, depth: number): string {
  return text.slice(Math.min(depth, indentOf(text)));
}
