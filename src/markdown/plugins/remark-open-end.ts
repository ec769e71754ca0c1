import type { Root, RootContent } from 'mdast';
import type { Transformer } from 'unified';
import { findNodes, spanOf } from '../nodes.ts';
import { type Rewriting, rewritingOf } from '../rewriting.ts';

/** In these, a fence or the start of a comment is meant as it stands. */
const LITERAL_HTML = /<!--(?:-?>|[^]*?(?:--!?>|$))|<(pre|script|style|textarea)[\s>][^]*?(?:<\/\1>|$)/gi;
const CLOSED_COMMENT = /--!?>$/;
const FENCE_LINE = /^[ \t>]*(```|~~~)/m;
const TEXT_AFTER_BLANK_LINE = /\n[ \t]*\n\s*\S/;

/**
 * Warns of a comment or a code fence that takes in more than was meant, and closes one in which a text ends.
 * Left open, it would take in what is put after the text too: a section of replies, or the next page in
 * llms-full.txt. One in a list or quote ends with that.
 */
export function remarkOpenEnd(): Transformer<Root> {
  return (tree, file) => {
    const rewriting = rewritingOf(file);
    const { text, edits } = rewriting;
    for (const { start, end } of findNodes(tree, 'html')) checkHtml(rewriting, text.slice(start, end), start);

    const last = tree.children.at(-1);
    if (!last) return;
    // From the start of the line, since the indent tells indented code from a fence.
    const lineStart = text.lastIndexOf('\n', spanOf(last).start) + 1;
    const written = text.slice(lineStart);
    const closer = missingCloser(last, written);
    if (!closer) return;
    edits.push({
      start: text.length,
      end: text.length,
      text: `${text.endsWith('\n') ? '' : '\n'}${closer}\n`,
    });
    // With no blank line in it, only the last fence of the page was forgotten, and nothing is amiss.
    if (last.type !== 'code' || !TEXT_AFTER_BLANK_LINE.test(written)) return;
    const message = 'This code fence is never closed, so the rest of the page is shown as code.';
    rewriting.report(lineStart, { id: 'unclosed-markup', message, hint: `End it with a line of ${closer}.` });
  };
}

function checkHtml({ report }: Rewriting, html: string, start: number): void {
  if (!/<!--|```|~~~/.test(html)) return;
  const others = html.replace(LITERAL_HTML, (literal: string, _tag, offset: number) => {
    if (literal.startsWith('<!--') && !CLOSED_COMMENT.test(literal)) {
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

function missingCloser(node: RootContent, written: string): string | undefined {
  if (node.type === 'html') return /^ *<!--/.test(written) && !written.includes('-->') ? '-->' : undefined;
  if (node.type !== 'code') return undefined;
  const [first = '', ...rest] = written.trimEnd().split('\n');
  const fence = /^ {0,3}(`{3,}|~{3,})/.exec(first)?.[1];
  if (fence === undefined) return undefined;
  const lastFence = /^ {0,3}(`+|~+)$/.exec(rest.at(-1) ?? '')?.[1];
  return lastFence?.startsWith(fence) ? undefined : fence;
}
