import type { Nodes, Root, RootContent } from 'mdast';
import { whileRecent } from '../text/data.ts';

/** A node, its span in the text, and what it lies inside. */
export interface Located<Node extends Nodes = Nodes> {
  node: Node;
  /** Its place among all the nodes, in document order. */
  order: number;
  /** The child of the root that it is, or lies in. */
  block: RootContent;
  start: number;
  end: number;
  inHeading: boolean;
  inLink: boolean;
  /** Between HTML tags such as `<code>`. Markdown's own code has no child nodes. */
  inCode: boolean;
}

type NodeOf<Type extends Nodes['type']> = Extract<Nodes, { type: Type }>;

const HOLDS_BLOCKS = new Set(['listItem', 'blockquote', 'footnoteDefinition']);

type Around = Pick<Located, 'inHeading' | 'inLink' | 'inCode'>;
const IN_NOTHING: Around = { inHeading: false, inLink: false, inCode: false };
type Index = Map<Nodes['type'], Located[]>;

/** A page's tree, and that of a text inside it. */
const INDEXES_KEPT = 2;
const indexOf = whileRecent(INDEXES_KEPT, buildIndex);

/** The nodes of some types, in document order. One walk serves every plugin. */
export function findNodes<Type extends Nodes['type']>(tree: Root, ...types: Type[]): Located<NodeOf<Type>>[] {
  const index = indexOf(tree);
  const found = ([] as Located[]).concat(...types.map((type) => index.get(type) ?? []));
  return (types.length > 1 ? found.sort((a, b) => a.order - b.order) : found) as Located<NodeOf<Type>>[];
}

export function spanOf({ position }: Nodes): { start: number; end: number } {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

function buildIndex(tree: Root): Index {
  const index: Index = new Map();
  let order = 0;
  const add = (node: RootContent, block: RootContent, around: Around): void => {
    const { type, position } = node;
    const { inHeading, inLink, inCode } = around;
    const start = position?.start.offset ?? 0;
    const end = position?.end.offset ?? 0;
    const located = { node, order: order++, block, start, end, inHeading, inLink, inCode };
    const alike = index.get(type);
    if (alike) alike.push(located);
    else index.set(type, [located]);
    if (!('children' in node)) return;
    let inside = insideOf(type, around);
    // A callback or an iterator would be one more object for each node.
    for (let at = 0; at < node.children.length; at++) {
      const child = node.children[at] as RootContent;
      add(child, block, inside);
      if (child.type === 'html' && !HOLDS_BLOCKS.has(type)) inside = afterTag(child.value, inside, around);
    }
  };
  tree.children.forEach((block) => add(block, block, IN_NOTHING));
  return index;
}

function insideOf(type: Nodes['type'], around: Around): Around {
  if (type === 'heading') return { ...around, inHeading: true };
  return type === 'link' || type === 'linkReference' ? { ...around, inLink: true } : around;
}

/** What comes after `<a href>` lies in a link, and what comes after `<code>` in code, until the tag closes. */
function afterTag(tag: string, before: Around, around: Around): Around {
  const opens = tag[1] !== '/';
  if (/^<(\/a>|a\s[^>]*href)/i.test(tag)) return { ...before, inLink: around.inLink || opens };
  if (/^<\/?(code|pre|kbd|samp)[\s>]/i.test(tag)) return { ...before, inCode: around.inCode || opens };
  return before;
}
