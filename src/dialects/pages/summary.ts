import type { Document } from '../../model/document.ts';
import { oneLine } from '../../text/escape.ts';
import { labelOf } from './labels.ts';
import { outlineOf } from './outline.ts';

const LONGEST_SUMMARY = 200;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?=\s)|。/;

/** The first sentence of a page, as plain text with backticks, for a command that has no summary. */
export function firstSentence(page: Document): string | undefined {
  const { lines, blocks } = outlineOf(page);
  const isLead = (text: string): boolean => labelOf(text) === 'description';
  const first = blocks.find(({ kind, text }) => !['markup', 'code', 'table'].includes(kind) && !isLead(text));
  const isProse =
    first?.kind === 'paragraph' || (first?.kind === 'blockquote' && !/^\W*(note|warn)/i.test(first.text));
  if (!first || !isProse) return undefined;
  const written = lines.slice(first.from, first.to).map((line) => line.replace(/^[>\s]+/, ''));
  const text = oneLine(written.join(' ').slice(0, 4 * LONGEST_SUMMARY))
    .replace(/!?\[([^[\]]*)\](\([^()]*\)|\[[^[\]]*\])/g, '$1')
    .replace(/\*\*|\\(?=[^\w\s])/g, '');
  const end = text.search(SENTENCE_END);
  const sentence = end === -1 ? text : text.slice(0, end + 1);
  const isWhole = sentence.split('`').length % 2 === 1 && !/^(:::|!!!|@|\{\{|<)|:$/.test(sentence);
  return isWhole && sentence.length <= LONGEST_SUMMARY ? sentence : undefined;
}
