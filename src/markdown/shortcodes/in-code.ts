// Tells which shortcodes lie in code. A look at the lines settles that for most pages, and the parser for the rest.
import { findNodes } from '../nodes.ts';
import { PLAIN_FENCE } from '../lines.ts';
import { parseMarkdown } from '../parse.ts';

/** HTML that goes on past a blank line, in which a fence is only text. */
const LONG_HTML = /<(?:pre|script|style|textarea|[!?])/i;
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
  const prose = withoutFences(text);
  if (prose === undefined) return false;
  return prose.split('\n\n').every((paragraph) => {
    const last = paragraph.lastIndexOf(SHORTCODE);
    return last === -1 || !paragraph.slice(0, last).replace(PLAIN_CODE, '').includes('`');
  });
}

/** The text less its fenced code, or nothing if a fence has a shortcode or is in any doubt. */
function withoutFences(text: string): string | undefined {
  if (text.includes('~~~')) return undefined;
  if (!text.includes('```')) return text;
  if (LONG_HTML.test(text)) return undefined;
  const prose = text.replace(PLAIN_FENCE, (fence: string, start: number) => {
    const paragraphAbove = text.slice(text.lastIndexOf('\n\n', start) + 1, start);
    return fence.includes(SHORTCODE) || /(?<!\{\{)</.test(paragraphAbove) ? fence : '\n';
  });
  return prose.includes('```') ? undefined : prose;
}
