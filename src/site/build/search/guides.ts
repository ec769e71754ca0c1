import type { FinishedGuide } from '../../../model/finished.ts';
import { type GuideContents, type Passage, shardOf } from '../../search/guides.ts';
import { countTerms, packPostings } from '../../search/postings.ts';
import { createAnalyzer } from '../../search/terms.ts';
import type { Digests } from '../digests.ts';

// About 5 kB of either kind of file, once gzipped.
const TERMS_IN_A_SHARD = 300;
const CHARACTERS_IN_A_BUNDLE = 14_000;
const PASSAGE = /.{1,3000}(?: |$)|.{1,3000}/gsu;

/** The files of the guides' index, by name. */
export async function guideIndex(
  guides: FinishedGuide[],
  { digestOf }: Digests,
  lang: string,
): Promise<Map<string, unknown>> {
  const { termsOf } = await createAnalyzer(lang);
  const contents: GuideContents['guides'] = [];
  const passages: Passage[] = [];
  const documents: string[][] = [];
  for (const { route, title, description = '' } of guides) {
    const own = digestOf(route).passages.flatMap(({ anchor, heading, text, code }, index) => {
      const whole = [index === 0 && description, text, code].filter(Boolean).join(' ');
      return (whole.match(PASSAGE) ?? ['']).map((part): Passage => [anchor, heading, part]);
    });
    contents.push([route, title, own.length]);
    for (const [index, passage] of own.entries()) {
      passages.push(passage);
      documents.push(
        [index === 0 ? title : '', passage[1], passage[2]].map((text) => countTerms(termsOf(text))),
      );
    }
  }

  const bundles: number[] = [];
  let filled = Infinity;
  for (const [number, [, , text]] of passages.entries()) {
    if (filled > CHARACTERS_IN_A_BUNDLE) {
      bundles.push(number);
      filled = 0;
    }
    filled += text.length;
  }
  const { lengths, terms } = packPostings(documents);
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
