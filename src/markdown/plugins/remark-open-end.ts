import type { Root, RootContent } from 'mdast';
import type { Transformer } from 'unified';
import { spanOf } from '../nodes.ts';
import { rewritingOf } from '../rewriting.ts';

const TEXT_AFTER_BLANK_LINE = /\n[ \t]*\n\s*\S/;

/** With no attribute that has a value, it is a placeholder, and is shown as text. */
const OPENS_PRE = /^ *<pre\s[^<>]*=/i;

/**
 * Closes a code fence, a `<pre>` or an HTML comment in which a text ends, and warns if code took in prose. Left open,
 * it would take in what is put after the text too: a section of replies, or the next page in llms-full.txt.
 * One in a list or quote ends with that.
 */
export function remarkOpenEnd(): Transformer<Root> {
  return (tree, file) => {
    const rewriting = rewritingOf(file);
    const { text, edits } = rewriting;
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
    // With no blank line in it, only the last line of the page was forgotten, and nothing is amiss.
    // An open comment has a warning of its own.
    if (closer === '-->' || !TEXT_AFTER_BLANK_LINE.test(written)) return;
    const opener = last.type === 'code' ? 'code fence' : '<pre>';
    const message = `This ${opener} is never closed, so the rest of the page is shown as code.`;
    rewriting.report(lineStart, { id: 'unclosed-markup', message, hint: `End it with a line of ${closer}.` });
  };
}

function missingCloser(node: RootContent, written: string): string | undefined {
  if (node.type === 'html') {
    if (OPENS_PRE.test(written)) return /<\/pre>/i.test(written) ? undefined : '</pre>';
    return /^ *<!--/.test(written) && !written.includes('-->') ? '-->' : undefined;
  }
  if (node.type !== 'code') return undefined;
  const [first = '', ...rest] = written.trimEnd().split('\n');
  const fence = /^ {0,3}(`{3,}|~{3,})/.exec(first)?.[1];
  if (fence === undefined) return undefined;
  const lastFence = /^ {0,3}(`+|~+)$/.exec(rest.at(-1) ?? '')?.[1];
  return lastFence?.startsWith(fence) ? undefined : fence;
}
