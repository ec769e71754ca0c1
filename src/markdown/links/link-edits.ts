import type { Definition, Image, ImageReference, Link, LinkReference } from 'mdast';
import { escapeMarkdown } from '../../text/escape.ts';
import type { Edit } from '../edits.ts';
import { type Located, spanOf } from '../nodes.ts';

/** An escape, a code span, or a bracket that counts. */
const IN_LABEL = /\\.|(?<!`)(`+)[^`]+\1|[[\]]/gs;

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
        : labelEndIn(written);
  const from = label + 2 + (/^\s*/.exec(written.slice(label + 2))?.[0].length ?? 0);
  const rest = written.slice(from, node.type === 'definition' ? undefined : -1);
  const destination = /^(<(\\.|[^>])*>|\S*)/.exec(rest)?.[0] ?? '';
  return { start: start + from, end: start + from + destination.length, text: href };
}

/** An image's text has no nodes that tell where it ends, and its title may hold a `](` too. */
function labelEndIn(written: string): number {
  let depth = 0;
  for (const { 0: mark, index } of written.matchAll(IN_LABEL)) {
    if (mark === '[') depth++;
    if (mark === ']' && --depth <= 0 && written[index + 1] === '(') return index;
  }
  return written.lastIndexOf('](');
}
