import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { allMatches } from '../../text/data.ts';
import { didYouMean } from '../../text/near-match.ts';
import { findNodes } from '../nodes.ts';
import { rewritingOf } from '../rewriting.ts';

const HEADINGS = new Map([
  ['@return', 'Return'],
  ['@reply', 'Return'],
  ['@examples', 'Examples'],
  ['@example', 'Examples'],
  ['@history', 'History'],
]);

const MAY_HAVE_SHORTCUT = /@[a-z]+[ \t]*$/m;
const SHORTCUT = /@[a-z]+(?![\w-])/g;

/** `@return` alone on a line becomes a heading. */
export function remarkSections(): Transformer<Root> {
  return (tree, file) => {
    const { text, edits, report } = rewritingOf(file);
    if (!MAY_HAVE_SHORTCUT.test(text)) return;
    for (const { start, end, inCode, inHeading, inLink } of findNodes(tree, 'text')) {
      if (inCode || inHeading || inLink) continue;
      for (const { 0: shortcut, index } of allMatches(SHORTCUT, text.slice(start, end))) {
        const [from, to] = [start + index, start + index + shortcut.length];
        const alone =
          /(^|\n)[ \t>]*$/.test(text.slice(Math.max(0, from - 80), from)) &&
          /^[ \t]*(\n|$)/.test(text.slice(to, to + 80));
        if (!alone) continue;
        const heading = HEADINGS.get(shortcut);
        if (heading) edits.push({ start: from, end: to, text: `## ${heading}` });
        else {
          const hint =
            didYouMean(shortcut, HEADINGS.keys()) ?? 'Use @return or @examples, or write a heading.';
          report(from, {
            id: 'unknown-shortcut',
            message: `${shortcut} is not a known section, so it stays as written.`,
            hint,
          });
        }
      }
    }
  };
}
