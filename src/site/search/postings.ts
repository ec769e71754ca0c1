// An index in a form that is small to send and needs no indexing in the browser. MiniSearch ranks with it.
import MiniSearch from 'minisearch';

const RADIX = 36;
/** BM25 hardly tells higher counts apart. */
const HIGHEST_COUNT = 9;

export interface Postings {
  /** For each document, how many different terms each field has. */
  lengths: number[][];
  /** By term: each field's documents, as gaps with counts above 1. `3,a*2|` is documents 3 and 13 in the first. */
  terms: Record<string, string>;
}

/** The different terms of a field, each with its count if that is above 1: `key*3 set`. */
export function countTerms(terms: string[]): string {
  const counts = new Map<string, number>();
  terms.forEach((term) => counts.set(term, (counts.get(term) ?? 0) + 1));
  const items: string[] = [];
  counts.forEach((count, term) => items.push(count > 1 ? `${term}*${Math.min(count, HIGHEST_COUNT)}` : term));
  return items.join(' ');
}

/** A document is the `countTerms` of each of its fields. */
export function packPostings(documents: string[][]): Postings {
  const gaps = documents.map((_, gap) => gap.toString(RADIX));
  const written = new Map<string, { lists: string[][]; last: number[] }>();
  const lengths = documents.map((fields, document) =>
    fields.map((counted, field) => {
      const items = counted === '' ? [] : counted.split(' ');
      for (const item of items) {
        const star = item.indexOf('*');
        const term = star === -1 ? item : item.slice(0, star);
        let entry = written.get(term);
        if (!entry) written.set(term, (entry = { lists: fields.map(() => []), last: fields.map(() => 0) }));
        const gap = gaps[document - (entry.last[field] ?? 0)] ?? '';
        entry.lists[field]?.push(star === -1 ? gap : gap + item.slice(star));
        entry.last[field] = document;
      }
      return items.length;
    }),
  );
  const terms = [...written.keys()].sort().map(
    (term) =>
      [
        term,
        written
          .get(term)
          ?.lists.map((list) => list.join(','))
          .join('|') ?? '',
      ] as const,
  );
  return { lengths, terms: Object.fromEntries(terms) };
}

export interface Hit {
  document: number;
  score: number;
  /** The fields in which it has the term. */
  fields: string[];
}

/** Gives a function that scores each document for one term, by BM25 over the fields and their weights. */
export function termScorer(
  lengths: Postings['lengths'],
  weights: Record<string, number>,
  bm25?: Record<'k' | 'b' | 'd', number>,
): (packed: string) => Hit[] {
  const fields = Object.keys(weights);
  const averageOf = (field: number): number => {
    const filled = lengths.map((one) => one[field] ?? 0).filter(Boolean);
    return filled.reduce((sum, length) => sum + length, 0) / (filled.length || 1);
  };
  const shape = {
    serializationVersion: 2,
    documentCount: lengths.length,
    nextId: lengths.length,
    fieldIds: Object.fromEntries(fields.map((name, field) => [name, field])),
    averageFieldLength: fields.map((_, field) => averageOf(field)),
    storedFields: {},
  };
  return (packed) => {
    const counts = packed.split('|').map(unpack);
    // Only the documents that have the term are loaded. The scores are those of the whole index.
    const documents = [...new Set(counts.flatMap((one) => Object.keys(one).map(Number)))];
    const index = MiniSearch.loadJS(
      {
        ...shape,
        documentIds: Object.fromEntries(documents.map((document) => [document, document])),
        fieldLength: Object.fromEntries(documents.map((document) => [document, lengths[document] ?? []])),
        index: [['term', { ...counts } as Record<number, Record<string, number>>]],
      },
      { fields },
    );
    return index
      .search('term', { boost: weights, ...(bm25 && { bm25 }) })
      .map(({ id, score, match }) => ({ document: Number(id), score, fields: match.term ?? [] }));
  };
}

function unpack(list: string): Record<string, number> {
  const counts: Record<string, number> = {};
  let document = 0;
  for (const posting of list === '' ? [] : list.split(',')) {
    const [gap = '', count = '1'] = posting.split('*');
    document += parseInt(gap, RADIX);
    counts[document] = Number(count);
  }
  return counts;
}

/** A term may be spelled like a property that every object has. */
export function postingsOf(terms: Postings['terms'], term: string): string | undefined {
  return Object.hasOwn(terms, term) ? terms[term] : undefined;
}
