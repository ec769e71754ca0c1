import type { Nodes, Root, RootContent } from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { type Options, toMarkdown } from 'mdast-util-to-markdown';
import { toString } from 'mdast-util-to-string';

/** The address that a link or image is to have, or nothing if it must become text. */
export type Readdress = (url: string) => string | undefined;

const STYLE: Options = {
  bullet: '-',
  // MDX has no `<https://...>`.
  resourceLink: true,
  extensions: [gfmToMarkdown({ tablePipeAlign: false })],
  unsafe: [
    // MDX's expressions, tags and statements.
    { character: '{', inConstruct: 'phrasing' },
    { character: '<', inConstruct: 'phrasing' },
    { character: 'i', after: 'mport\\s', atBreak: true },
    { character: 'e', after: 'xport\\s', atBreak: true },
    // Docusaurus's directives, and Hugo's definition lists.
    { character: ':', after: '[A-Za-z]', inConstruct: 'phrasing' },
    { character: ':', atBreak: true },
  ],
};

/** Hugo runs a shortcode even in code, and Docusaurus this fence. Neither has an escape that the other hides. */
const RUN_IN_CODE = /\{(?=\{[<%])|```(?=mdx-code-block)/g;
const WORD_JOINER = '\u2060';

/** Prints a tree with no HTML as Markdown that means the same in CommonMark and in MDX. */
export function printPortable(tree: Root, readdress: Readdress): string {
  const children = tree.children.flatMap((node) => relinked(node, readdress));
  return toMarkdown({ ...tree, children }, STYLE).replace(RUN_IN_CODE, `$&${WORD_JOINER}`);
}

function relinked(node: RootContent, readdress: Readdress): RootContent[] {
  if (node.type === 'image') {
    const url = readdress(node.url);
    return [url === undefined ? { type: 'text', value: node.alt ?? '' } : { ...node, url }];
  }
  if (!('children' in node)) return [node];
  const children = node.children.flatMap((child) => relinked(child, readdress));
  if (node.type !== 'link') return [withChildren(node, children)];
  const url = readdress(node.url);
  if (url !== undefined) return [withChildren({ ...node, url }, children)];
  // As text, an address would be made a link again.
  return /:\/\/|www\./.test(toString(node)) ? [{ type: 'inlineCode', value: toString(node) }] : children;
}

function withChildren<Parent extends Nodes>(node: Parent, children: RootContent[]): Parent {
  return { ...node, children };
}
