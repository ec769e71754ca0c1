import { type Processor, unified } from 'unified';
import { lineFinder } from '../text/data.ts';
import type { Problem, Report } from '../model/diagnostic.ts';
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
import { remarkSloppyHtml } from './plugins/remark-sloppy-html.ts';
import { remarkUnreadMarkup } from './plugins/remark-unread-markup.ts';
import { type Rewriting, rewritingOf } from './rewriting.ts';
import { TooManyCellsError } from './table-limit.ts';
import { toPlainMarkdown } from './to-plain.ts';

export type Context = Pick<Rewriting, 'links' | 'ownWords'> & {
  page: Omit<Rewriting['from'], 'path'>;
  report: Report;
  /** Gathers what the text links to. */
  reached: Resolution[];
};

/** Once `<key>` at the start of a line is escaped, the lines under it are Markdown, and they may hold another such tag. */
const MOST_PASSES = 4;
const STILL_COVERED: Omit<Problem, 'file'> = {
  id: 'unclosed-markup',
  message: 'The links and shortcuts under this tag stay as written, since too many tags lie above it.',
  hint: 'Put each tag that is meant as text in backticks.',
};

const processor = unified()
  .use(remarkParse)
  .use(remarkSections)
  .use(remarkReplyLinks)
  .use(remarkCommandLinks)
  .use(remarkLinks)
  .use(remarkMdxEscapes)
  .use(remarkRawHtml)
  .use(remarkSloppyHtml)
  .use(remarkUnreadMarkup)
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
    const rewritten = (markdown: string, passesLeft: number): string => {
      const lineOf = lineFinder(markdown);
      const problems: Problem[] = [];
      const rewriting: Rewriting = {
        ...context,
        text: markdown,
        isMdx,
        from,
        edits: [],
        uncovering: [],
        report: (offset, problem) => void problems.push({ ...problem, ...placeOf(lineOf(offset) - 1) }),
      };
      const result = String(processor.processSync({ value: markdown, data: { rewriting } }));
      const isDone = rewriting.uncovering.length === 0 || passesLeft === 1;
      if (isDone) for (const { start } of rewriting.uncovering) rewriting.report(start, STILL_COVERED);
      // The next pass finds the other faults afresh, but no longer sees the tags that were escaped.
      problems.filter(({ id }) => isDone || id === 'unsafe-content').forEach((problem) => report(problem));
      return isDone ? result : rewritten(applyEdits(markdown, rewriting.uncovering), passesLeft - 1);
    };
    return rewritten(text, MOST_PASSES);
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
