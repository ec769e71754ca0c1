import type { Root, RootContent } from 'mdast';
import type { Transformer } from 'unified';
import { spanOf } from '../nodes.ts';
import { rewritingOf } from '../rewriting.ts';

/**
 * Closes a code fence or an HTML comment in which a text ends. Left open, it would take in what is put
 * after the text: a section of replies, or the next page in llms-full.txt. One in a list or quote ends with that.
 */
export function remarkOpenEnd(): Transformer<Root> {
  return (tree, file) => {
    const { text, edits } = rewritingOf(file);
    const last = tree.children.at(-1);
    if (!last) return;
    // From the start of the line, since the indent tells indented code from a fence.
    const lineStart = text.lastIndexOf('\n', spanOf(last).start) + 1;
    const closer = missingCloser(last, text.slice(lineStart));
    if (!closer) return;
    edits.push({
      start: text.length,
      end: text.length,
      text: `${text.endsWith('\n') ? '' : '\n'}${closer}\n`,
    });
  };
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
