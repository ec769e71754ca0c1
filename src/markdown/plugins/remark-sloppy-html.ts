import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { COMMENT } from '../allowed-html.ts';
import { findNodes } from '../nodes.ts';
import { type Rewriting, rewritingOf } from '../rewriting.ts';

const OPEN_COMMENT = /<!--[^]*/;
const LITERAL_ELEMENT = /<(?<tag>pre|script|style|textarea)[\s>][^]*?(?:<\/\k<tag>>|$)/;
/** In these, a fence or the start of a comment is meant as it stands. */
const LITERAL_HTML = new RegExp(`${COMMENT.source}|${OPEN_COMMENT.source}|${LITERAL_ELEMENT.source}`, 'gi');
const COMMENT_END = /--!?>$/;
const FENCE_LINE = /^[ \t>]*(```|~~~)/m;

/** Warns of HTML that takes in more than was meant: a comment with no end, or a code fence right under `<details>`. */
export function remarkSloppyHtml(): Transformer<Root> {
  return (tree, file) => {
    const rewriting = rewritingOf(file);
    for (const { start, end } of findNodes(tree, 'html'))
      checkHtml(rewriting, rewriting.text.slice(start, end), start);
  };
}

function checkHtml({ report }: Rewriting, html: string, start: number): void {
  if (!/<!--|```|~~~/.test(html)) return;
  const others = html.replace(LITERAL_HTML, (literal: string, _tag, offset: number) => {
    if (literal.startsWith('<!--') && !COMMENT_END.test(literal)) {
      const message = 'This comment is never closed, so the text after it is hidden.';
      report(start + offset, { id: 'unclosed-markup', message, hint: 'End it with -->.' });
    }
    // As long as before, so that the offsets hold.
    return '-'.repeat(literal.length);
  });
  const fence = FENCE_LINE.exec(others);
  if (!fence) return;
  report(start + fence.index, {
    id: 'unclosed-markup',
    message: 'This code fence is shown as text, since the HTML above it goes on until a blank line.',
    hint: 'Put a blank line above the fence.',
  });
}
