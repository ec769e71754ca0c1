import type { Nodes } from 'mdast';
import { oneLine } from '../text/escape.ts';
import { parseWithCallouts } from './callouts.ts';

const INLINE_PARENTS = [
  'paragraph',
  'heading',
  'emphasis',
  'strong',
  'delete',
  'link',
  'linkReference',
  'tableCell',
];

/** The words of a text, with no markup. */
export function plainText(markdown: string): string {
  return oneLine(wordsOf(parseWithCallouts(markdown)));
}

export function htmlText(html: string): string {
  const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ' };
  const bare = html.replace(/<!--[^]*?(-->|$)|<[^<>]*>/g, ' ');
  return bare.replace(/&(lt|gt|amp|quot|nbsp);/g, (found, name: string) => entities[name] ?? found);
}

function wordsOf(node: Nodes): string {
  if (node.type === 'html') return htmlText(node.value);
  if ('value' in node) return node.value;
  if ('children' in node)
    return node.children.map(wordsOf).join(INLINE_PARENTS.includes(node.type) ? '' : ' ');
  return ' ';
}
