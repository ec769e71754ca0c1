import type { Root, RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { headingIds } from '../../markdown/anchors.ts';
import { isUnparsable, parseMarkdown } from '../../markdown/parse.ts';
import type { Document } from '../../model/document.ts';
import { labelledHeading } from './labels.ts';

/** Lines of a text, counted from 0. `to` is the first line after them. */
export interface Span {
  from: number;
  to: number;
}

/** A heading, paragraph, list or other block at the top level of a page. */
export interface Block extends Span {
  /** `markup` shows a reader no prose: an import, a comment, a component or a rule. */
  kind: 'heading' | 'code' | 'paragraph' | 'list' | 'blockquote' | 'table' | 'definition' | 'markup';
  /** Its words with no Markdown, or its code. */
  text: string;
  /** 0 unless it is a heading. */
  depth: number;
  /** A heading's id, or the label of a link's or footnote's definition. */
  anchor?: string;
  /** All of it is in backticks, in bold, or struck out. */
  style?: 'code' | 'bold' | 'struck';
  /** Of a code block. */
  language?: string;
}

export interface Outline {
  lines: string[];
  blocks: Block[];
}

const STYLES = new Map<string, Block['style']>([
  ['inlineCode', 'code'],
  ['strong', 'bold'],
  ['delete', 'struck'],
]);
const MODULE_STATEMENT = /^(import\s[^]*?['"];?$|export\s+(const|function|default)\s)/m;
const OPENING_TAG = /^<([A-Za-z][\w-]*)([^<>]*)>$/;
const BADGE = /<(?:sup|small)>([^<>]+)<\/(?:sup|small)>$/;
const HEADING_ATTRIBUTES = /\{[#.][^{}]*\}$/;

const outlines = new WeakMap<Document, Outline>();

export function outlineOf(page: Document): Outline {
  const outline = outlines.get(page) ?? outlineOfText(page.text);
  outlines.set(page, outline);
  return outline;
}

/** The first heading, if it is the page's title: nothing that a reader sees comes before it. */
export function titleBlock({ blocks }: Outline): Block | undefined {
  const first = blocks.find(({ kind }) => kind !== 'markup');
  return first?.kind === 'heading' ? first : undefined;
}

/** The blocks after `blocks[index]`, up to the next heading. */
export function blocksUnder(blocks: Block[], index: number): Block[] {
  let end = index + 1;
  while (end < blocks.length && blocks[end]?.kind !== 'heading') end++;
  return blocks.slice(index + 1, end);
}

/** Empties some lines. They stay, so that the rest keep their numbers. */
export function blankOut(lines: string[], spans: Span[]): string[] {
  const result = [...lines];
  for (const { from, to } of spans) result.fill('', from, to);
  return result;
}

function outlineOfText(text: string): Outline {
  const lines = text.split('\n');
  return { lines, blocks: blocksOf(text, lines) };
}

function blocksOf(text: string, lines: string[]): Block[] {
  let tree: Root;
  try {
    tree = parseMarkdown(text);
  } catch (error) {
    if (isUnparsable(error)) return [];
    throw error;
  }
  const ids = headingIds(tree);
  return tree.children.map((node) => {
    const { start, end } = node.position ?? {};
    const holdsValue = node.type === 'heading' && labelledHeading(lines[(start?.line ?? 1) - 1] ?? '');
    const words = wordsOf(node);
    const kind = holdsValue ? 'paragraph' : kindOf(node, words);
    const only = 'children' in node && node.children.length === 1 ? node.children[0] : undefined;
    return {
      kind,
      from: (start?.line ?? 1) - 1,
      to: end?.line ?? 1,
      text: kind === 'heading' ? words.trim().replace(HEADING_ATTRIBUTES, '').trim() : words,
      depth: node.type === 'heading' && kind === 'heading' ? node.depth : 0,
      anchor: node.type === 'heading' ? ids.get(node) : 'identifier' in node ? node.identifier : undefined,
      style: only && STYLES.get(only.type),
      language: node.type === 'code' ? (node.lang ?? undefined) : undefined,
    };
  });
}

/** In a heading or a paragraph, `<count>` is a placeholder that only looks like HTML, and a badge has no words. */
function wordsOf(block: RootContent): string {
  if (block.type !== 'heading' && block.type !== 'paragraph')
    return toString(block, { includeHtml: block.type === 'html' });
  const all = toString(block);
  // Only a tag, which has a `<`, is left out of a paragraph's words.
  if (block.type === 'paragraph' && !all.includes('<')) return all;
  const inside = (node: RootContent): string => {
    if ('children' in node) return node.children.map(inside).join('');
    if (node.type !== 'html') return toString(node, { includeImageAlt: block.type !== 'heading' });
    const [, tag = '', attributes] = OPENING_TAG.exec(node.value) ?? [];
    const isHtml =
      tag === '' || all.includes(`</${tag}>`) || /[=/]/.test(attributes ?? '') || /^[bh]r$/i.test(tag);
    return isHtml ? '' : node.value;
  };
  const badge = block.type === 'heading' ? BADGE.exec(all)?.[1] : undefined;
  const words = inside(block);
  return badge && words.endsWith(badge) ? words.slice(0, -badge.length) : words;
}

function kindOf(node: RootContent, text: string): Block['kind'] {
  switch (node.type) {
    case 'heading': {
      // A rule right under a sentence makes a heading of it, which its author did not mean.
      const isUnderlined = node.position?.start.line !== node.position?.end.line;
      return isUnderlined && toString(node).trimEnd().endsWith('.') ? 'paragraph' : 'heading';
    }
    case 'paragraph': {
      const words = (text.includes('<') ? toString(node, { includeHtml: false }) : text).trim();
      const isMarkup = words === '' || words.startsWith('{/*') || MODULE_STATEMENT.exec(words)?.index === 0;
      return isMarkup ? 'markup' : 'paragraph';
    }
    case 'footnoteDefinition':
      return 'definition';
    case 'code':
    case 'list':
    case 'blockquote':
    case 'table':
    case 'definition':
      return node.type;
    default:
      return 'markup';
  }
}
