import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { escapeHtml } from '../../text/escape.ts';
import { findNodes } from '../nodes.ts';
import { rewritingOf } from '../rewriting.ts';

/** MDX reads `\<` and `\{` between HTML tags too, where Markdown would show the backslash. */
export function remarkMdxEscapes(): Transformer<Root> {
  return (tree, file) => {
    const { text, edits, isMdx } = rewritingOf(file);
    if (!isMdx) return;
    for (const { start, end } of findNodes(tree, 'html')) {
      for (const { 1: character = '', index } of text.slice(start, end).matchAll(/\\([<>{}])/g))
        edits.push({ start: start + index, end: start + index + 2, text: escapeHtml(character) });
    }
  };
}
