// What search knows of a page beyond its words: the fields that it defines, and what a result may quote.
import { inShort } from '../../../model/explanation.ts';
import type { Body } from '../../page-data.ts';
import type { Notes } from '../../search/reasons.ts';

/** A longer run with no full stop is a list or a table, and no sentence. */
const LONGEST_SENTENCE = 300;
const MOST_SENTENCES = 60;
/** A colon ends one too: the code or list that it led to is not in the text. */
const SENTENCE_END = /(?<=[.!?:])(?<!e\.g\.|i\.e\.)\s+|(?<=。)/u;

export function notesOf({ command, fields, passages }: Body): Notes {
  const explanations = command?.explanations ?? [];
  // Of a keyword's places, the outermost comes last, and so wins in a map.
  const innermostFirst = explanations.toSorted((a, b) => a.id.length - b.id.length).reverse();
  const prose = passages.filter(({ kind }) => command && (kind === 'other' || kind === 'aside'));
  return {
    options: innermostFirst.flatMap(({ keyword, text }) =>
      keyword ? [[keyword.toUpperCase(), inShort(text)]] : [],
    ),
    fields: fields.flatMap(({ name, text }) => (text ? [[name, text]] : [])),
    sentences: prose
      .flatMap(({ text }) => text.split(SENTENCE_END))
      .filter((sentence) => sentence.length <= LONGEST_SENTENCE && /^[^a-z].*[.!?。]$/.test(sentence))
      .slice(0, MOST_SENTENCES),
  };
}
