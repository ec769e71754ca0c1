/** White space and comments, which a reader does not see. */
const UNSEEN = /^\s*(<!--[^]*?-->\s*)*/;

/** A page shows its summary first, so a text that opens with the very same sentence starts after it. */
export function textAfterSummary(text: string, summary: string): string {
  const sentence = summary.trim().replace(/\.$/, '');
  const start = UNSEEN.exec(text)?.[0].length ?? 0;
  if (sentence === '' || !text.startsWith(sentence, start)) return text;
  const rest = text.slice(start + sentence.length);
  // What follows must start a paragraph or a sentence, and must not be an underline.
  const [ending] = /^(\.? *(\n\n|\n?$)|\.\s+(?=[\p{Lu}`]))/u.exec(rest) ?? [];
  return ending === undefined ? text : text.slice(0, start) + rest.slice(ending.length);
}
