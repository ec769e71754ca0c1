import { ALLOWED_TAGS } from '../../markdown/allowed-html.ts';
import { htmlText } from '../../markdown/plain-text.ts';
import type { Document } from '../../model/document.ts';
import { oneLine } from '../../text/escape.ts';
import { labelledLine, labelOf } from './labels.ts';
import { outlineOf } from './outline.ts';

const LONGEST_SUMMARY = 200;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?=\s)|。/;
/** Code and escapes come first, so that no mark is looked for in them. A tag that never closes is a placeholder. */
const MARK = new RegExp(
  [
    /`[^`]*`|\\./,
    /<(?<tag>[a-z]+)(?:\s[^<>]*)?>(?<inner>.*?)<\/\k<tag>>/,
    /(?<![\w*])(?<stress>[*_])(?<stressed>\w(?:[^*_]*\w)?)\k<stress>(?![\w*])/,
    /(?<html><br ?\/?>|<!--.*?-->|&\w+;)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** The first sentence of a page, as plain text with backticks, for a command that has no summary. */
export function firstSentence(page: Document): { text: string; line: number } | undefined {
  const text = sentenceOf(page);
  return text === undefined ? undefined : { text, line: page.line };
}

function sentenceOf(page: Document): string | undefined {
  const { lines, blocks } = outlineOf(page);
  const isLead = (text: string): boolean => labelOf(text) === 'description';
  const described = blocks.findIndex(
    ({ kind, text }) => kind === 'heading' && /description/i.test(text) && isLead(text),
  );
  const first = blocks
    .slice(described + 1)
    .find(({ kind, text }) => !['markup', 'code', 'table'].includes(kind) && !isLead(text));
  const inRow = blocks
    .filter(({ kind }) => kind === 'table')
    .flatMap(({ from, to }) => lines.slice(from + 2, to).map(labelledLine))
    .find((row) => row?.label === 'description');
  if (inRow) return sentenceIn([inRow.value]);
  const isProse =
    first?.kind === 'paragraph' || (first?.kind === 'blockquote' && !/^\W*(note|warn)/i.test(first.text));
  if (!first || !isProse) return undefined;
  return sentenceIn(lines.slice(first.from, first.to).map((line) => line.replace(/^[>\s]+/, '')));
}

function sentenceIn(written: string[]): string | undefined {
  const opening = oneLine(written.join(' ').slice(0, 4 * LONGEST_SUMMARY));
  const unlinked = opening.replace(/!?\[([^[\]]*)\](\([^()]*\)|\[[^[\]]*\])/g, '$1');
  const text = oneLine(withoutMarks(unlinked)).replace(/\*\*|\\(?=[^\w\s])/g, '');
  const end = text.search(SENTENCE_END);
  const sentence = end === -1 ? text : text.slice(0, end + 1);
  const isWhole =
    sentence.split('`').length % 2 === 1 && !/^(:::|!!!|@|\{\{|<|Related |See also)|:$/.test(sentence);
  return isWhole && sentence.length <= LONGEST_SUMMARY ? sentence : undefined;
}

/** A summary is shown as it is, so HTML and emphasis give way to their words. */
function withoutMarks(text: string): string {
  return text.replace(MARK, (whole, ...rest) => {
    const { tag = '', inner = '', stressed, html } = rest.at(-1) as Partial<Record<string, string>>;
    if (html) return htmlText(html);
    if (!ALLOWED_TAGS.has(tag)) return stressed ?? whole;
    if (/^(code|kbd|tt)$/.test(tag)) return `\`${htmlText(inner)}\``;
    // Without a mark, 2<sup>32</sup> would read as 232.
    const isPower = tag === 'sup' && /^[\w-]/.test(inner);
    if (!isPower) return withoutMarks(inner);
    return /^\w+$/.test(inner) ? `^${inner}` : `^(${withoutMarks(inner)})`;
  });
}
