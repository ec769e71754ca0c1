import type { Definition, Image, ImageReference, Link, LinkReference } from 'mdast';
import { escapeMarkdown } from '../../text/escape.ts';
import { applyEdits, type Edit } from '../edits.ts';
import { findNodes, type Located, spanOf } from '../nodes.ts';
import { parseMarkdown } from '../parse.ts';

const PLAIN_LINK = /\[((?:[^[\]`\\]|`[^[\]`\n]*`)*)\]\(([\w/.#:@%+=?~-]+)\)/g;

/** Changes the address of every link and image, and nothing else. */
export function mapLinks(text: string, map: (href: string) => string): string {
  if (hasOnlyPlainLinks(text))
    return text.replace(PLAIN_LINK, (_, label: string, href: string) => `[${label}](${map(href)})`);
  const links = /\][(:]/.test(text) ? findNodes(parseMarkdown(text), 'link', 'image', 'definition') : [];
  const moved = links.filter(({ node }) => map(node.url) !== node.url);
  return applyEdits(
    text,
    moved.map((found) => readdress(found, text, map(found.node.url))),
  );
}

/** Most pages have no link that code, HTML or an escape could hide, and then need no parsing. */
function hasOnlyPlainLinks(text: string): boolean {
  if (/\]:|^\s*<|\$\$|~~~|````/m.test(text) || /\]\(/.test(text.replace(PLAIN_LINK, ''))) return false;
  let isFenced = false;
  return text.split('\n').every((line) => {
    if (line.includes('```')) isFenced = !isFenced;
    if (!line.includes('](')) return !line.includes('```') || /^ {0,3}```[^`]*$/.test(line);
    const outsideCode = line.replace(/`[^`[\]]*`/g, '');
    return !isFenced && !/[`<\\\t]| {4}/.test(outsideCode);
  });
}

export function unlink(
  found: Located<Link | Image | Definition | LinkReference | ImageReference>,
  text: string,
): Edit[] {
  const { node, start, end } = found;
  if (!('children' in node))
    return [{ start, end, text: 'alt' in node ? escapeMarkdown(node.alt ?? '') : '' }];
  const [first, last] = [node.children[0], node.children.at(-1)];
  if (text[start] !== '[') return [{ start, end, text: escapeMarkdown(text.slice(start, end)) }];
  if (!first || !last) return [{ start, end, text: '' }];
  return [
    { start, end: spanOf(first).start, text: '' },
    { start: spanOf(last).end, end, text: '' },
  ];
}

export function readdress(
  { node, start, end }: Located<Link | Image | Definition>,
  text: string,
  href: string,
): Edit {
  const written = text.slice(start, end);
  const last = node.type === 'link' ? node.children.at(-1) : undefined;
  const label =
    node.type === 'definition'
      ? written.indexOf(']:')
      : last
        ? written.indexOf('](', spanOf(last).end - start)
        : written.lastIndexOf('](');
  const from = label + 2 + (/^\s*/.exec(written.slice(label + 2))?.[0].length ?? 0);
  const rest = written.slice(from, node.type === 'definition' ? undefined : -1);
  const destination = /^(<(\\.|[^>])*>|\S*)/.exec(rest)?.[0] ?? '';
  return { start: start + from, end: start + from + destination.length, text: href };
}
