// Some pages explain their arguments line by line, in one paragraph or in an indented block.
import type { Element, ElementContent } from 'hast';
import { element, isElement, textIn } from '../tree.ts';

const SEPARATOR = /:\s|：|\s--?\s|[–—]/;
/** `EX: text`, `--EX seconds - text` or `NX/XX：text`. */
const EXPLAINING_LINE = /^\s*\[?(--)?[A-Za-z][\w/|-]*( [^\s:：]+){0,2}?\]?\s*(:\s|：|\s--?\s|[–—])\s*\S/;

/**
 * Wraps each `word: text` line of a paragraph or a code element in a span, and gives the spans. A line of
 * another shape goes on from the one before. Nothing is changed unless there are `least` such lines.
 */
export function wrapExplainingLines(parent: Element, least: number): Element[] {
  if (!SEPARATOR.test(textIn(parent))) return [];
  const lines = linesOf(parent.children);
  const opens = lines.map((line) => EXPLAINING_LINE.test(line.map(textIn).join('')));
  if (opens.filter(Boolean).length < least) return [];
  const spans: Element[] = [];
  const children: ElementContent[] = [];
  let lastBreak: ElementContent[] = [];
  for (const [index, line] of lines.entries()) {
    const end = line.findLastIndex((node) => !isBreak(node)) + 1;
    const words = line.slice(0, end);
    if (opens[index]) {
      const span = element('span', {}, words);
      spans.push(span);
      children.push(...lastBreak, span);
    } else (spans.at(-1)?.children ?? children).push(...lastBreak, ...words);
    lastBreak = line.slice(end);
  }
  parent.children = [...children, ...lastBreak];
  return spans;
}

/** Each line ends with its own break. */
function linesOf(nodes: ElementContent[]): ElementContent[][] {
  const pieces = nodes.flatMap((node): ElementContent[] =>
    node.type === 'text'
      ? node.value
          .split(/(\n)/)
          .filter(Boolean)
          .map((value) => ({ type: 'text', value }))
      : [node],
  );
  const lines: ElementContent[][] = [];
  for (const [index, piece] of pieces.entries()) {
    if (index === 0 || (isBreak(pieces[index - 1]) && !isBreak(piece))) lines.push([]);
    lines.at(-1)?.push(piece);
  }
  return lines;
}

function isBreak(node: ElementContent | undefined): boolean {
  return node?.type === 'text' ? node.value === '\n' : isElement(node, 'br');
}
