import type { Nodes, Root } from 'mdast';

/** A node, its span in the text, and what it lies inside. */
export interface Located<Node extends Nodes = Nodes> {
  node: Node;
  /** The node's. Nodes have many shapes, so a filter reads it faster here. */
  type: Node['type'];
  start: number;
  end: number;
  inHeading: boolean;
  inLink: boolean;
  /** Between HTML tags such as `<code>`. Markdown's own code has no child nodes. */
  inCode: boolean;
}

type NodeOf<Type extends Nodes['type']> = Extract<Nodes, { type: Type }>;

const HOLDS_BLOCKS = new Set(['root', 'listItem', 'blockquote', 'footnoteDefinition']);

const listed = new WeakMap<Root, Located[]>();

/** The nodes of some types, in document order. One walk serves every plugin. */
export function findNodes<Type extends Nodes['type']>(tree: Root, ...types: Type[]): Located<NodeOf<Type>>[] {
  let all = listed.get(tree);
  if (!all) listed.set(tree, (all = list(tree, { inHeading: false, inLink: false, inCode: false }, [])));
  return all.filter((found): found is Located<NodeOf<Type>> => (types as string[]).includes(found.type));
}

export function spanOf({ position }: Nodes): { start: number; end: number } {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

function list(
  node: Nodes,
  around: Pick<Located, 'inHeading' | 'inLink' | 'inCode'>,
  into: Located[],
): Located[] {
  const { start, end } = spanOf(node);
  const { type } = node;
  into.push({
    node,
    type,
    start,
    end,
    inHeading: around.inHeading,
    inLink: around.inLink,
    inCode: around.inCode,
  });
  if (!('children' in node)) return into;
  const inside = {
    inHeading: around.inHeading || type === 'heading',
    inLink: around.inLink || type === 'link' || type === 'linkReference',
    inCode: around.inCode,
  };
  const inline = !HOLDS_BLOCKS.has(type);
  for (const child of node.children) {
    list(child, inside, into);
    if (!inline || child.type !== 'html') continue;
    if (/^<(\/a>|a\s[^>]*href)/i.test(child.value)) inside.inLink = around.inLink || child.value[1] !== '/';
    if (/^<\/?(code|pre|kbd|samp)[\s>]/i.test(child.value))
      inside.inCode = around.inCode || child.value[1] !== '/';
  }
  return into;
}
