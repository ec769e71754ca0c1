import type { Element, ElementContent, Root, RootContent } from 'hast';
import type { Body, TocEntry } from '../page-data.ts';
import { callout } from './callouts.ts';
import { codeBlock } from './code-blocks.ts';
import { groupReplyTabs } from './reply-tabs.ts';
import { fittedTable } from './tables.ts';
import { element, headingRank, isElement, replaceElements, textIn } from './tree.ts';

/** Turns sanitised HTML into the site's own: terminals, callouts, tabs, heading links. */
export function decorate(tree: Root, finalHref: (href: string) => string): Pick<Body, 'toc' | 'ids'> {
  const ids = new Set<string>();
  replaceElements(tree, (node) => {
    // The page's name is its only first-level heading.
    if (node.tagName === 'h1') node.tagName = 'h2';
    if (node.tagName === 'center') node.tagName = 'div';
    if (node.tagName === 'a') link(node, finalHref);
    const id = node.properties.id;
    if (typeof id === 'string' && ids.has(id)) delete node.properties.id;
    if (typeof id === 'string') ids.add(id);
    return replacement(node);
  });
  groupReplyTabs(tree);

  const toc: TocEntry[] = [];
  for (const node of unwrapped(tree.children)) {
    const depth = headingRank(node);
    if (node.type !== 'element' || depth === 0 || typeof node.properties.id !== 'string') continue;
    const { id } = node.properties;
    const text = textIn(node).trim();
    if (depth <= 3 && text !== '') toc.push({ id, text, depth });
    node.children.push(
      element(
        'a',
        { className: ['anchor'], href: `#${encodeURIComponent(id)}`, ariaLabel: 'Link to this section' },
        [],
      ),
    );
  }
  return { toc, ids };
}

/** The nodes, with what each of the source's own `<div>`s holds in its place. Ours, such as tabs, have a class. */
function unwrapped(nodes: RootContent[]): RootContent[] {
  return nodes.flatMap((node) =>
    isElement(node, 'div') && !node.properties.className ? unwrapped(node.children) : [node],
  );
}

function replacement(node: Element): ElementContent[] | undefined {
  switch (node.tagName) {
    case 'pre':
      return [codeBlock(node)];
    case 'blockquote':
      return [callout(node) ?? node];
    case 'div':
      return 'dataTabs' in node.properties
        ? [element('div', { className: ['tabs'] }, node.children)]
        : undefined;
    case 'table':
      return [fittedTable(node)];
    case 'img':
      return image(node);
    case 'input':
      return [{ type: 'text', value: node.properties.checked ? '☑' : '☐' }];
    default:
      return undefined;
  }
}

function link(node: Element, finalHref: (href: string) => string): void {
  const { href, name, id = name } = node.properties;
  delete node.properties.name;
  node.properties.id = id;
  if (typeof href === 'string') node.properties.href = finalHref(href);
  // An anchor that its author never closed would otherwise swallow the links after it.
  else node.tagName = 'span';
}

/** The site asks nothing of another host, so an image from one becomes a link to it. */
function image(node: Element): ElementContent[] {
  const { src, alt = '' } = node.properties;
  if (typeof src !== 'string') return [{ type: 'text', value: String(alt) }];
  if (!/^\/(?![/\\\s])/.test(src)) return [element('a', { href: src }, [String(alt) || 'Image'])];
  return [element('img', { ...node.properties, alt, loading: 'lazy' }, [])];
}
