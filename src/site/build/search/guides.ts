import type { FinishedGuide } from '../../../model/finished.ts';
import { type GuideContents, shardOf } from '../../search/guides.ts';
import { packPostings } from '../../search/postings.ts';
import type { Digests } from '../digests.ts';

// About 5 kB of either kind of file, once gzipped.
const TERMS_IN_A_SHARD = 300;
const CHARACTERS_IN_A_BUNDLE = 14_000;

/** The files of the guides' index, by name. */
export function guideIndex(guides: FinishedGuide[], { digestOf }: Digests): Map<string, unknown> {
  const contents: GuideContents['guides'] = guides.map(({ route, title }) => [
    route,
    title,
    digestOf(route).passages.length,
  ]);
  const all = guides.flatMap(({ route }) => digestOf(route).passages);
  const passages = all.map(({ passage }) => passage);

  const bundles: number[] = [];
  let filled = Infinity;
  for (const [number, [, , text]] of passages.entries()) {
    if (filled > CHARACTERS_IN_A_BUNDLE) {
      bundles.push(number);
      filled = 0;
    }
    filled += text.length;
  }
  const { lengths, terms } = packPostings(all.map((one) => one.terms));
  const shards = Math.ceil(Object.keys(terms).length / TERMS_IN_A_SHARD) || 1;
  const byShard = Map.groupBy(Object.entries(terms), ([term]) => shardOf(term, shards));
  return new Map<string, unknown>([
    ['contents', { guides: contents, lengths, shards, bundles } satisfies GuideContents],
    ...Array.from(
      { length: shards },
      (_, shard) => [`terms-${shard}`, Object.fromEntries(byShard.get(shard) ?? [])] as const,
    ),
    ...bundles.map(
      (first, bundle) => [`passages-${bundle}`, passages.slice(first, bundles[bundle + 1])] as const,
    ),
  ]);
}
