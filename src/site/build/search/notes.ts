// What search knows of a page beyond its words: the fields that it defines, and what a result may quote.
import type { Memory } from '../../../cache/unchanged-pages.ts';
import type { FinishedReference } from '../../../model/finished.ts';
import { inShort } from '../../../model/explanation.ts';
import { routes } from '../../../model/urls.ts';
import { type Notes, PAGES_IN_A_FILE } from '../../search/reasons.ts';
import type { Digest, Digests } from '../digests.ts';

/** A longer run with no full stop is a list or a table, and no sentence. */
const LONGEST_SENTENCE = 300;
const MOST_SENTENCES = 60;
/** A colon ends one too: the code or list that it led to is not in the text. */
const SENTENCE_END = /(?<=[.!?:])(?<!e\.g\.|i\.e\.)\s+|(?<=。)/u;

/** The pages that search may give, in the order that numbers them: commands, then guides that define a field. */
export function searchedRoutes({ commands, guides }: FinishedReference, { fieldsOf }: Digests): string[] {
  return [
    ...commands.map(({ slug }) => routes.command(slug)),
    ...guides.map(({ route }) => route).filter((route) => fieldsOf(route).length > 0),
  ];
}

/** The notes of every page, a few pages to a file. */
export function noteFiles(reference: FinishedReference, digests: Digests, memory: Memory): string[] {
  const pages = searchedRoutes(reference, digests).map((route, number) => ({
    route,
    isCommand: number < reference.commands.length,
    key: digests.keyOf(route),
  }));
  const files = Map.groupBy(pages, (_, number) => Math.floor(number / PAGES_IN_A_FILE));
  return [...files.values()].map((inFile) =>
    memory.recall(memory.hash('notes', inFile), () =>
      JSON.stringify(inFile.map(({ route, isCommand }) => notesOf(digests.digestOf(route), isCommand))),
    ),
  );
}

export function notesOf({ explanations, fields, passages }: Digest, isCommand: boolean): Notes {
  // Of a keyword's places, the outermost comes last, and so wins in a map.
  const innermostFirst = explanations.toSorted((a, b) => a.id.length - b.id.length).reverse();
  const prose = passages.filter(({ kind }) => isCommand && (kind === 'other' || kind === 'aside'));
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
