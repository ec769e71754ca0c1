// What a look at a text's lines can tell for sure, which spares most pages a parse.

/** A fence of three backticks at the start of a line, with its code and its end. */
const PLAIN_FENCE = /^```[^`\n]*\n(?:(?!```)[^])*?^```$/gm;
/** The start of HTML that may go on past a blank line. A comment that ends on its own line does not. */
export const LONG_HTML = /<(?:pre|script|style|textarea|\?|!(?!--[^\n>]*-->))/i;
/** A tag, and not a shortcode's `{{<`. A fence right under one is only text. */
const TAG_START = /(?<!\{\{)</;

/** The paragraphs outside fenced code that have `clue`. It gives nothing if a fence has it too, or is in any doubt. */
export function paragraphsWith(clue: string, text: string): string[] | undefined {
  if (text.includes('~~~') || (text.includes('```') && LONG_HTML.test(text))) return undefined;
  const prose = text.replace(PLAIN_FENCE, (fence: string, start: number) => {
    const paragraphAbove = text.slice(text.lastIndexOf('\n\n', start) + 1, start);
    return fence.includes(clue) || TAG_START.test(paragraphAbove) ? fence : '\n';
  });
  if (prose.includes('```')) return undefined;
  return prose.split('\n\n').filter((paragraph) => paragraph.includes(clue));
}
