import { type Processor, unified } from 'unified';
import { lineFinder } from '../text/data.ts';
import type { Report } from '../model/diagnostic.ts';
import type { Passage } from '../model/document.ts';
import { applyEdits } from './edits.ts';
import type { Resolution } from './links/address.ts';
import { isUnparsable, remarkParse, TooDeepError } from './parse.ts';
import { remarkCommandLinks } from './plugins/remark-command-links.ts';
import { remarkLinks } from './plugins/remark-links.ts';
import { remarkMdxEscapes } from './plugins/remark-mdx-escapes.ts';
import { remarkOpenEnd } from './plugins/remark-open-end.ts';
import { remarkRawHtml } from './plugins/remark-raw-html.ts';
import { remarkReplyLinks } from './plugins/remark-reply-links.ts';
import { remarkSections } from './plugins/remark-sections.ts';
import { type Rewriting, rewritingOf } from './rewriting.ts';
import { TooManyCellsError } from './table-limit.ts';
import { toPlainMarkdown } from './to-plain.ts';

export type Context = Pick<Rewriting, 'links' | 'ownWords'> & {
  page: Omit<Rewriting['from'], 'path'>;
  report: Report;
  /** Gathers what the text links to. */
  reached: Resolution[];
};

const processor = unified()
  .use(remarkParse)
  .use(remarkSections)
  .use(remarkReplyLinks)
  .use(remarkCommandLinks)
  .use(remarkLinks)
  .use(remarkMdxEscapes)
  .use(remarkRawHtml)
  .use(remarkOpenEnd)
  .use(applyingEdits)
  .freeze();

/** Turns what a source wrote into plain Markdown with links that work. */
export function rewrite(passage: Passage, { page, report, ...context }: Context): string {
  const { file, line, path } = passage;
  const from = { ...page, path };
  const resolve = (address: string): string => context.links?.resolve(address, from).href ?? address;
  try {
    const { text, isMdx, placeOf } = toPlainMarkdown(passage, report, resolve);
    const lineOf = lineFinder(text);
    const rewriting: Rewriting = {
      ...context,
      text,
      isMdx,
      from,
      edits: [],
      report: (offset, problem) => report({ ...problem, ...placeOf(lineOf(offset) - 1) }),
    };
    return String(processor.processSync({ value: text, data: { rewriting } }));
  } catch (error) {
    // The parser's own stack runs out on deep enough nesting.
    if (!isUnparsable(error)) throw error;
    const { message } = error instanceof TooManyCellsError ? error : new TooDeepError();
    report({ id: 'limit', file, line, message });
    return '';
  }
}

function applyingEdits(this: Processor): void {
  this.compiler = (_tree, file) => applyEdits(rewritingOf(file).text, rewritingOf(file).edits);
}
