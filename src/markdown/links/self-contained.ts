import { escapeHtml } from '../../text/escape.ts';
import { applyEdits, type Edit } from '../edits.ts';
import { findNodes } from '../nodes.ts';
import { parseMarkdown } from '../parse.ts';
import { encodeSuffix } from './address.ts';
import { readdress } from './link-edits.ts';
import { mapLinks } from './map-links.ts';

/** A definition, an anchor in HTML, or an image, whose address is never an anchor. */
const NEEDS_PARSER = /\]:|href=["']?#|!\[/i;
const FIRST_LABEL = /^\[(?:\\.|[^\\\]])*\]/s;
const LAST_LABEL = /(?<!\\)\[(?:\\.|[^\\[\]])*\]$/s;

/**
 * Readies a page to share a file with others. Its link labels and footnotes get names that no other
 * page has, and a link to one of its own anchors gets the page's address. `map` changes the other links.
 */
export function selfContained(
  text: string,
  route: string,
  address: string,
  map: (href: string) => string = (href) => href,
): string {
  const mapLink = (href: string): string => (href.startsWith('#') ? address + encodeSuffix(href) : map(href));
  if (!NEEDS_PARSER.test(text)) return mapLinks(text, mapLink);
  const tree = parseMarkdown(text);
  const numbers = new Map<string, number>();
  const labelOf = (identifier: string): string => {
    if (!numbers.has(identifier)) numbers.set(identifier, numbers.size + 1);
    return `${encodeURI(route.slice(1))}${numbers.get(identifier)}`;
  };

  const edits: Edit[] = [];
  for (const { node, start, end } of findNodes(
    tree,
    'definition',
    'footnoteDefinition',
    'footnoteReference',
  )) {
    const length = FIRST_LABEL.exec(text.slice(start, end))?.[0].length ?? 0;
    const mark = node.type === 'definition' ? '' : '^';
    edits.push({ start, end: start + length, text: `[${mark}${labelOf(node.identifier)}]` });
  }
  for (const { node, start, end } of findNodes(tree, 'linkReference', 'imageReference')) {
    const label = node.referenceType === 'shortcut' ? '' : LAST_LABEL.exec(text.slice(start, end))?.[0];
    edits.push({ start: end - (label?.length ?? 0), end, text: `[${labelOf(node.identifier)}]` });
  }
  for (const found of findNodes(tree, 'link', 'image', 'definition')) {
    const { type, url } = found.node;
    const href = type === 'image' ? map(url) : mapLink(url);
    if (href !== url) edits.push(readdress(found, text, href));
  }
  for (const { start, end } of findNodes(tree, 'html')) {
    for (const { 0: attribute, index } of text.slice(start, end).matchAll(/\shref=["']?(?=#)/gi)) {
      const at = start + index + attribute.length;
      edits.push({ start: at, end: at, text: escapeHtml(address) });
    }
  }
  return applyEdits(text, edits);
}
