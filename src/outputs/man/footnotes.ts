import type { FootnoteDefinition, Nodes, Root } from 'mdast';
import { findNodes } from '../../markdown/nodes.ts';

/** The tree less the footnotes that the site does not show: those that nothing shown refers to, and a second of one name. */
export function withoutUnusedFootnotes(tree: Root): Root {
  const definitions = findNodes(tree, 'footnoteDefinition').map(({ node }) => node);
  if (definitions.length === 0) return tree;
  const byName = Map.groupBy(definitions, ({ identifier }) => identifier);

  // The loop also visits what is added to the set on its way.
  const shown = new Set<Root | FootnoteDefinition>([tree]);
  for (const text of shown) {
    for (const name of text.children.flatMap(namesReferredTo)) shown.add(byName.get(name)?.[0] ?? text);
  }

  const pruned = <Node extends Nodes>(node: Node): Node => {
    if (!('children' in node)) return node;
    const kept = node.children.filter((child) => child.type !== 'footnoteDefinition' || shown.has(child));
    return { ...node, children: kept.map(pruned) };
  };
  return pruned(tree);
}

/** A reference inside a footnote is not counted, since that footnote may not be shown. */
function namesReferredTo(node: Nodes): string[] {
  if (node.type === 'footnoteReference') return [node.identifier];
  if (node.type === 'footnoteDefinition' || !('children' in node)) return [];
  return node.children.flatMap(namesReferredTo);
}
