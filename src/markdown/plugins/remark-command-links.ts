import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { linkEdit } from '../edits.ts';
import { findNodes } from '../nodes.ts';
import { rewritingOf } from '../rewriting.ts';
import { withSingleSpaces } from '../../text/escape.ts';

/** A command's name in backticks becomes a link. A leading `!` asks for none, and is dropped. */
export function remarkCommandLinks(): Transformer<Root> {
  return (tree, file) => {
    const { text, edits, links, ownWords, reached } = rewritingOf(file);
    for (const { node, start, end, inCode, inHeading, inLink } of findNodes(tree, 'inlineCode')) {
      if (/^![A-Z][A-Z0-9 _.-]*$/.test(node.value)) {
        const mark = text.indexOf('!', start);
        edits.push({ start: mark, end: mark + 1, text: '' });
      }
      const name = withSingleSpaces(node.value);
      const target = inCode || inHeading || inLink || ownWords.has(name) ? undefined : links?.toCommand(name);
      if (!target) continue;
      edits.push(linkEdit(text, start, end, `[${text.slice(start, end)}](${target.href})`));
      reached.push(target);
    }
  };
}
