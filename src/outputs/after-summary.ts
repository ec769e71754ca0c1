/** White space and comments, which a reader does not see. */
const UNSEEN = /^\s*(<!--[^]*?-->\s*)*/;
/** What follows a sentence must start a paragraph or a sentence, and must not be an underline. */
const SENTENCE_END = /\.? *(\n\n|\n?$)|\.\s+(?=[\p{Lu}`[])/gu;
/** A page links to the commands that it mentions elsewhere too. Any other link would be lost with its sentence. */
const LINK_TO_COMMAND = /\[([^\]]*)\]\([^():]*\/commands\/[^()]*\)/g;
const LONGEST_SENTENCE = 2000;

/** A page shows its summary first, so a text that opens with the same sentence starts after it. */
export function textAfterSummary(text: string, summary: string): string {
  const sentence = wordsOf(summary.trim().replace(/\.$/, ''));
  if (sentence === '') return text;
  const start = UNSEEN.exec(text)?.[0].length ?? 0;
  const opening = text.slice(start);
  for (const { index, 0: ending } of opening.matchAll(SENTENCE_END)) {
    if (wordsOf(opening.slice(0, index)) === sentence)
      return text.slice(0, start) + opening.slice(index + ending.length);
    if (ending.includes('\n\n') || index > LONGEST_SENTENCE) break;
  }
  return text;
}

/** A sentence less its line breaks, its links to commands, its escapes, and the marks of code and of whole emphases. */
function wordsOf(markdown: string): string {
  return markdown
    .replace(LINK_TO_COMMAND, '$1')
    .replace(/(?<!\w)(\*\*?|_)([^*_]+)\1(?!\w)/g, '$2')
    .replace(/`|\\(?=[^\w\s])/g, '')
    .replace(/\s+/g, ' ');
}
