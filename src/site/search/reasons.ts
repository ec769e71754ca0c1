// Why a result matched: the meaning of its option or field, or the sentence that has the query's words.
import { unique } from '../../text/data.ts';
import type { Found } from './found.ts';
import { type Analyzer, splitCase } from './terms.ts';

/** The notes are in many small files, and only those of the results are loaded. */
export const PAGES_IN_A_FILE = 4;
/** Only so many results, from the top, are given a reason. */
export const MOST_REASONS = 5;

/** What may be quoted from one page. */
export interface Notes {
  /** By keyword, in capitals. */
  options: [keyword: string, meaning: string][];
  fields: [name: string, meaning: string][];
  sentences: string[];
}

export interface Asked {
  found: Found;
  query: string;
  /** The result's name and summary. */
  shown: string;
  analyzer: Analyzer;
}

/** Whether a result may have a better reason than its name and summary. */
export function needsReason({ found, query, shown, analyzer }: Asked): boolean {
  if (found.option ?? found.field) return true;
  return found.isByTask === true && countIn(shown, query, analyzer) < wantedIn(query, analyzer).length;
}

/** A sentence must have more of the query than the name and summary do. */
export function reasonFor(
  { found: { option, field }, query, shown, analyzer }: Asked,
  { options, fields, sentences }: Notes,
): string | undefined {
  if (field) return new Map(fields).get(field.name);
  if (option) return new Map(options).get(option.keyword);
  const meanings = [...options, ...fields].map(([name, meaning]) => `${name}: ${meaning}`);
  let best: string | undefined;
  // One word of a long query proves nothing.
  let most = Math.max(
    countIn(shown, query, analyzer),
    Math.floor((wantedIn(query, analyzer).length - 1) / 2),
  );
  for (const sentence of [...sentences, ...meanings]) {
    const count = countIn(sentence, query, analyzer);
    if (count > most) [best, most] = [sentence, count];
  }
  return best;
}

/** For each word of a query, its term and that term's synonyms. */
export function wantedIn(query: string, { termsOf, synonymsOf }: Analyzer): string[][] {
  return unique(termsOf(splitCase(query))).map((term) => [term, ...synonymsOf(term)]);
}

function countIn(text: string, query: string, analyzer: Analyzer): number {
  const terms = new Set(analyzer.termsOf(text));
  return wantedIn(query, analyzer).filter((readings) => readings.some((term) => terms.has(term))).length;
}
