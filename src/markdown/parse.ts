import type { Nodes as HtmlNodes } from 'hast';
import type { Nodes, Root } from 'mdast';
import { markdownToMdast } from 'satteri';
import type { Processor } from 'unified';
import { LIMITS } from '../model/limits.ts';
import { matchAt, whileRecent } from '../text/data.ts';
import { keepSingleTildes, maskMath, mayStrikeThrough, unmaskMath } from './as-typed.ts';
import { hasTooManyCells, TooManyCellsError } from './table-limit.ts';

const DEEP_LINE = new RegExp(
  `^[ \\t]*(?:>[ \\t]*|(?:[-*+]|\\d{1,9}[.)])[ \\t]+){${LIMITS.markdownLevels}}`,
  'm',
);
const HALF_THE_LEVELS = Math.floor(LIMITS.markdownLevels / 2);
const RUN_OF_MARKS = new RegExp(`[-*+>.)\\d \\t]{${HALF_THE_LEVELS}}`, 'y');
/** A page as it is written, in plain Markdown and rewritten, and one more for a text that it includes. */
const TREES_KEPT = 4;

export class TooDeepError extends Error {
  override message = `The Markdown is nested past the limit of ${LIMITS.markdownLevels} levels.`;
}

/** Whether an error says that a text is past the parser's limits, or ran it out of stack. The rewrites report such a page, once. */
export function isUnparsable(error: unknown): boolean {
  return error instanceof TooDeepError || error instanceof RangeError;
}

/** A text's tree, which the steps that work on one page share. None of them may change it. */
export const parseMarkdown: (text: string) => Root = whileRecent(TREES_KEPT, (text) => parse(text, true));

/** A tree for the caller alone. Its nodes may have no positions, which would be most of its size. */
export function parseToChange(text: string): Root {
  return parse(text, false);
}

/**
 * Gives remark's syntax tree with GFM. Astro's native parser builds it some thirty times faster than
 * remark-parse; a test holds the two to the same tree on every page of the corpora.
 */
function parse(text: string, needsPositions: boolean): Root {
  checkLimits(text);
  const hasTildes = mayStrikeThrough(text);
  // Only its place in the text tells `~a~` from `~~a~~`.
  const position = needsPositions || hasTildes;
  const masked = maskMath(text);
  const tree = markdownToMdast(masked, { features: { gfm: true, frontmatter: false }, position });
  if (isTooDeep(tree, 0)) throw new TooDeepError();
  if (masked !== text) unmaskMath(tree);
  if (hasTildes) keepSingleTildes(tree, text);
  return tree;
}

/** Refuses a text on which the parser would take quadratic time or room. */
export function checkLimits(text: string): void {
  if (hasManyMarks(text) && DEEP_LINE.test(text)) throw new TooDeepError();
  if (hasTooManyCells(text)) throw new TooManyCellsError();
}

/** Every deep line has a long run of marks, such as `> > > ...`. Half of that run is found by looking at few places. */
function hasManyMarks(text: string): boolean {
  for (let at = 0; at < text.length; at += HALF_THE_LEVELS) if (matchAt(RUN_OF_MARKS, text, at)) return true;
  return false;
}

export function remarkParse(this: Processor): void {
  this.parser = parseMarkdown;
}

/** Whether the HTML tree of a text is deep enough for the text to be past the limit. The two differ by a few levels. */
export function mayBeTooDeep(tree: HtmlNodes): boolean {
  return isTooDeep(tree, HALF_THE_LEVELS);
}

function isTooDeep(node: Nodes | HtmlNodes, depth: number): boolean {
  if (depth > LIMITS.markdownLevels) return true;
  if (!('children' in node)) return false;
  for (let at = 0; at < node.children.length; at++)
    if (isTooDeep(node.children[at] as Nodes, depth + 1)) return true;
  return false;
}
