import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { matchAt } from '../../text/data.ts';
import { findNodes } from '../nodes.ts';
import { type Rewriting, rewritingOf } from '../rewriting.ts';

/** `{% capture x %}`, as Jekyll, GitBook and MkDocs's macros write a tag. Its `{% endcapture %}` needs no warning. */
const TEMPLATE_TAG = /\{%-? +(?!end)([a-z][\w-]*)[^\n]{0,500}?%\}/y;
/** Keys between two lines of dashes, after the real front matter or with a dash too few. */
const STRAY_FRONT_MATTER = /^\s*-{2,}\n[a-z][\w-]*:[^\n]*\n(?:[^\n]+\n){0,100}?-{2,}$/my;

/** Warns of markup that is meant for a generator, and that a reader would see as text. */
export function remarkUnreadMarkup(): Transformer<Root> {
  return (tree, file) => {
    const rewriting = rewritingOf(file);
    if (rewriting.text.includes('{%')) checkTemplateTags(tree, rewriting);
    const [stray] = matchAt(STRAY_FRONT_MATTER, rewriting.text, 0) ?? [];
    if (stray === undefined) return;
    rewriting.report(stray.indexOf('-'), {
      id: 'unclosed-markup',
      message: 'This looks like front matter, but is shown as text.',
      hint: 'Put all keys in one block at the top, between two lines of three dashes.',
    });
  };
}

function checkTemplateTags(tree: Root, { text, report }: Rewriting): void {
  const named = new Set<string>();
  for (const { start, end, inCode } of findNodes(tree, 'text')) {
    for (const { index } of inCode ? [] : text.slice(start, end).matchAll(/\{%/g)) {
      const [, name] = matchAt(TEMPLATE_TAG, text, start + index) ?? [];
      if (name === undefined || named.has(name)) continue;
      named.add(name);
      const message = `The template tag "${name}" is not run, so it is shown as text.`;
      report(start + index, { id: 'unknown-shortcode', message, hint: 'Write it as plain Markdown.' });
    }
  }
}
