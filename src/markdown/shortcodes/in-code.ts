// Tells which shortcodes lie in code. A look at the lines settles that for most pages, and the parser for the rest.
import { paragraphsWith } from '../glance.ts';
import { findNodes } from '../nodes.ts';
import { parseMarkdown } from '../parse.ts';

/** Code on one line with nothing in it that could end a table's cell, a tag or a link's address. */
const PLAIN_CODE = /(?<![`\\])`[^`\n<>|)\]{]+`(?!`)/g;
const SHORTCODE = '{{';

/** For a text with shortcodes, whether the one at an offset lies in fenced or inline code. Offsets must come in order. */
export function codeTester(text: string): (offset: number) => boolean {
  if (hasNoneInCode(text)) return () => false;
  // Indented code does not count, since shortcodes are often indented to match the HTML around them.
  const code = findNodes(parseMarkdown(text), 'code', 'inlineCode').filter(({ start }) =>
    /[`~]/.test(text[start] ?? ''),
  );
  let next = 0;
  return (offset) => {
    while ((code[next]?.end ?? Infinity) <= offset) next++;
    return (code[next]?.start ?? Infinity) <= offset;
  };
}

/** True only if it is sure. */
export function hasNoneInCode(text: string): boolean {
  const hasNoOpenCode = (paragraph: string): boolean =>
    !paragraph.slice(0, paragraph.lastIndexOf(SHORTCODE)).replace(PLAIN_CODE, '').includes('`');
  return paragraphsWith(SHORTCODE, text)?.every(hasNoOpenCode) ?? false;
}
