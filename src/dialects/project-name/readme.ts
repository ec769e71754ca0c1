import type { Nodes, RootContent } from 'mdast';
import { isUnparsable, parseMarkdown } from '../../markdown/parse.ts';
import { htmlText } from '../../markdown/plain-text.ts';
import { oneLine } from '../../text/escape.ts';

/** What the top of a README says of its project. */
export interface Opening {
  /** The heading that comes before all prose, unless it only starts a section. */
  title?: string;
  /** "JarDB", of an early paragraph that starts "JarDB is a ...". */
  subject?: string;
  /** All of its words. */
  text: string;
}

const OPENING_CHARACTERS = 8000;
const OPENING_PARAGRAPHS = 3;
const FRONT_MATTER = /^---\n[^]*?\n---\n/;
const HTML_TITLE = /<h1[\s>][^]*?<\/h1>/i;
const SUBJECT = /^([\w.+-]+(?: \p{Lu}\S*){0,2}?)(?: \([^()]*\))?(?: is (?:an?|the) | ?是一)/u;
/** Chinese has no spaces, and about two characters to a word. */
const WORD = /\p{Script=Han}{1,2}|[^\P{L}\p{Script=Han}]+/gu;
/** A line of badges or of links to translations is shorter. */
const WORDS_OF_PROSE = 4;

export function readmeOpening(markdown: string): Opening {
  const blocks = blocksOf(markdown.replace(FRONT_MATTER, '').slice(0, OPENING_CHARACTERS));
  const paragraphs = blocks.filter(isProse).slice(0, OPENING_PARAGRAPHS);
  const last = paragraphs.at(-1);
  const opening = last ? blocks.slice(0, blocks.indexOf(last) + 1) : blocks;
  return {
    title: titleOf(blocks),
    subject: paragraphs.map((paragraph) => SUBJECT.exec(wordsOf(paragraph))?.[1]).find(Boolean),
    text: opening
      .filter(({ type }) => type !== 'code')
      .map(wordsOf)
      .join('\n'),
  };
}

function titleOf(blocks: RootContent[]): string | undefined {
  const headings = blocks.filter((block) => block.type === 'heading');
  for (const block of blocks) {
    const html = block.type === 'html' && HTML_TITLE.exec(block.value)?.[0];
    if (html) return oneLine(htmlText(html));
    if (block.type === 'paragraph' && isProse(block)) return undefined;
    if (block.type !== 'heading') continue;
    // A lesser heading with others of its depth is the first section.
    const isAlone = headings.every((other) => other === block || other.depth > block.depth);
    return block.depth === 1 || isAlone ? wordsOf(block) : undefined;
  }
  return undefined;
}

function isProse(block: RootContent): boolean {
  // A paragraph that was indented for the eye is parsed as code.
  if (block.type === 'code') return !block.lang && SUBJECT.test(block.value.trim());
  if (block.type !== 'paragraph') return false;
  const unlinked = wordsOf({ ...block, children: block.children.filter(({ type }) => type !== 'link') });
  return (unlinked.match(WORD)?.length ?? 0) >= WORDS_OF_PROSE;
}

/** Badges and logos have no words. */
function wordsOf(block: Nodes): string {
  const inside = (node: Nodes): string => {
    if (node.type === 'html') return htmlText(node.value);
    if ('value' in node) return node.value;
    return 'children' in node ? node.children.map(inside).join('') : ' ';
  };
  return oneLine(inside(block));
}

function blocksOf(markdown: string): RootContent[] {
  try {
    return parseMarkdown(markdown).children;
  } catch (error) {
    if (isUnparsable(error)) return [];
    throw error;
  }
}
