// Search in the guides. Their index is in many small files, and a query loads only those of its words.
import { unique } from '../../text/data.ts';
import { type Postings, postingsOf, termScorer } from './postings.ts';
import type { Analyzer } from './terms.ts';

const GUIDE_WEIGHTS = { title: 3, heading: 2, text: 1 };
const MOST_GUIDES = 3;
const MOST_TERMS = 6;
/** A guide with more passages has nearly every word somewhere. */
const LONG_GUIDE = 25;

export interface GuideContents {
  guides: [route: string, title: string, passages: number][];
  lengths: Postings['lengths'];
  shards: number;
  /** The number of the first passage in each file of passages. */
  bundles: number[];
}

/** A section of a guide, or a part of a long one. */
export type Passage = [anchor: string, heading: string, text: string];

export interface GuideResult {
  route: string;
  title: string;
  passage: Passage;
}

export function shardOf(term: string, shards: number): number {
  return [...term].reduce((hash, character) => (hash * 31 + character.charCodeAt(0)) % shards, 0);
}

/** `load` gives a file of the index by its name. If `hasCommands`, a guide must earn its place beside them. */
export function createGuideSearch(
  { guides, lengths, shards, bundles }: GuideContents,
  { termsOf }: Analyzer,
  load: <Content>(name: string) => Promise<Content>,
): (query: string, hasCommands: boolean) => Promise<GuideResult[]> {
  const score = termScorer(lengths, GUIDE_WEIGHTS);
  const guideOf = guides.flatMap((guide) => Array.from({ length: guide[2] }, () => guide));

  return async (query, hasCommands) => {
    const terms = unique(termsOf(query));
    if (terms.length === 0 || terms.length > MOST_TERMS) return [];
    const perTerm = await Promise.all(
      terms.map(async (term) => score(postingsOf(await load(`terms-${shardOf(term, shards)}`), term) ?? '')),
    );
    const candidates = [...Map.groupBy(perTerm.flat(), ({ document }) => document)].flatMap(
      ([passage, hits]) => {
        const guide = guideOf[passage];
        if (!guide || hits.length < terms.length) return [];
        const titled = hits.filter(({ fields }) => fields.some((field) => field !== 'text')).length;
        const isLong = guide[2] > LONG_GUIDE;
        if (hasCommands && isLong && titled < terms.length) return [];
        return [
          {
            passage,
            guide,
            score: hits.reduce((sum, hit) => sum + hit.score, 0) / Math.log(guide[2] + Math.E),
          },
        ];
      },
    );
    const ranked = candidates.sort((a, b) => b.score - a.score);
    const best = [...Map.groupBy(ranked, ({ guide }) => guide).values()].flatMap((found) =>
      found.slice(0, 1),
    );
    return Promise.all(
      best.slice(0, MOST_GUIDES).map(async ({ passage, guide: [route, title] }) => {
        const bundle = bundles.findLastIndex((first) => first <= passage);
        const passages = await load<Passage[]>(`passages-${bundle}`);
        return { route, title, passage: passages[passage - (bundles[bundle] ?? 0)] ?? ['', '', ''] };
      }),
    );
  };
}
