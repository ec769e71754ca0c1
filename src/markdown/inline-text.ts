import type { PhrasingContent } from 'mdast';
import { oneLine } from '../text/escape.ts';
import { ALLOWED_TAGS } from './allowed-html.ts';

const CODE_TAGS = ['code', 'kbd', 'tt'];
/** `[words][label]` is left as text if its definition is in another part of the file. */
const UNDEFINED_LINK = /\[([^[\]]+)\]\[[^[\]]*\]/g;
const POWER = /<sup>([^<>]*)<\/sup>/g;

/** A paragraph's words on one line. Code keeps its backticks; links, emphasis and HTML give way to their words. */
export function inlineText(nodes: PhrasingContent[]): string {
  return oneLine(wordsOf(nodes).replace(POWER, (_, power: string) => raised(power)));
}

function wordsOf(nodes: PhrasingContent[]): string {
  const tags = new Set(nodes.map((node) => (node.type === 'html' ? node.value.toLowerCase() : '')));
  const parts = nodes.map((node) => {
    if (node.type === 'text') return node.value.replace(UNDEFINED_LINK, '$1');
    if (node.type === 'inlineCode') return `\`${node.value}\``;
    if (node.type === 'html') return tagText(node.value, tags);
    if (node.type === 'break') return ' ';
    return 'children' in node ? wordsOf(node.children) : '';
  });
  return parts.join('');
}

function tagText(tag: string, allTags: Set<string>): string {
  const name = /^<\/?(\w+)/.exec(tag)?.[1]?.toLowerCase();
  if (name === undefined || name === 'img') return '';
  if (name === 'br') return ' ';
  // A tag that never closes is a placeholder, such as `<count>`.
  const isPlaceholder = !ALLOWED_TAGS.has(name) || !(allTags.has(`</${name}>`) || tag.endsWith('/>'));
  if (isPlaceholder || name === 'sup') return tag;
  return CODE_TAGS.includes(name) ? '`' : '';
}

/** Without a mark, 2<sup>32</sup> would read as 232. A sign such as ® needs none. */
function raised(power: string): string {
  if (!/^[\w-]/.test(power)) return power;
  return /^\w+$/.test(power) ? `^${power}` : `^(${power})`;
}
