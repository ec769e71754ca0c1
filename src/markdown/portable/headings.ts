import GithubSlugger from 'github-slugger';
import type { Heading, Nodes, PhrasingContent, Root, RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { findNodes } from '../nodes.ts';
import { inOneLine } from './in-one-line.ts';

/** An id that Hugo makes just as GitHub and Docusaurus do. Hugo leaves out combining marks, for one. */
const AGREED_ID = /^[\p{L}\p{Nd}_-]+$/u;

/** Hugo makes an id from a heading as it is typed, so a heading keeps only words and code. Its links follow it. */
export function simplifyHeadings(parent: Nodes): void {
  if (!('children' in parent)) return;
  const children = parent.children.flatMap((node): RootContent[] => {
    if (node.type === 'heading') return simplified(node);
    simplifyHeadings(node);
    return [node];
  });
  Object.assign(parent, { children });
}

/** For each anchor that the page has on the site, the id that Hugo and Docusaurus give to its heading. */
export function headingAnchors(tree: Root): [anchor: string, id: string][] {
  const slugger = new GithubSlugger();
  let id = '';
  return findNodes(tree, 'heading').flatMap(({ node }) => {
    const own = slugger.slug(toString(node));
    if (AGREED_ID.test(own) && !node.children.some(isPaddedCode)) id = own;
    return (node.data?.anchors ?? []).map((anchor): [string, string] => [anchor, id]);
  });
}

function simplified(heading: Heading): RootContent[] {
  const moved: PhrasingContent[] = [];
  const words = (node: PhrasingContent): PhrasingContent[] => {
    if (['link', 'image', 'footnoteReference'].includes(node.type))
      moved.push(node, { type: 'text', value: ' ' });
    if (node.type === 'text' || node.type === 'inlineCode') return [node];
    return 'children' in node ? node.children.flatMap(words) : [];
  };
  const children = inOneLine(heading.children.flatMap(words));
  return [
    ...(children.length > 0 ? [{ ...heading, children }] : []),
    ...(moved.length > 0 ? [{ type: 'paragraph' as const, children: inOneLine(moved) }] : []),
  ];
}

/** Such code is typed with spaces around it, which Hugo puts into the id. */
function isPaddedCode(node: PhrasingContent): boolean {
  return node.type === 'inlineCode' && /^[ `]|[ `]$/.test(node.value);
}
