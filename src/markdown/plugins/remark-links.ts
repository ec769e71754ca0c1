import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { readdress, unlink } from '../links/link-edits.ts';
import { findNodes } from '../nodes.ts';
import { follow, rewritingOf } from '../rewriting.ts';

/** Points each written link at its page. One that leads nowhere keeps its text and loses its address. */
export function remarkLinks(): Transformer<Root> {
  return (tree, file) => {
    const rewriting = rewritingOf(file);
    const { text, edits } = rewriting;
    const dropped = new Set<string>();
    for (const found of findNodes(tree, 'link', 'image', 'definition')) {
      const { node, start } = found;
      const { href } = follow(rewriting, node.url, start);
      if (href === node.url) continue;
      if (href === undefined) edits.push(...unlink(found, text));
      else edits.push(readdress(found, text, href));
      if (href === undefined && node.type === 'definition') dropped.add(node.identifier);
    }
    for (const found of findNodes(tree, 'linkReference', 'imageReference')) {
      if (dropped.has(found.node.identifier)) edits.push(...unlink(found, text));
    }
  };
}
