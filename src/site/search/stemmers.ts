export type Stemmer = (word: string) => string;

/** Each is a file of its own, so a site loads only its language's. */
const STEMMERS = new Map<string, () => Promise<{ stemmer: Stemmer }>>([
  ['de', () => import('@orama/stemmers/german')],
  ['es', () => import('@orama/stemmers/spanish')],
  ['fr', () => import('@orama/stemmers/french')],
  ['it', () => import('@orama/stemmers/italian')],
  ['nl', () => import('@orama/stemmers/dutch')],
  ['pt', () => import('@orama/stemmers/portuguese')],
  ['ru', () => import('@orama/stemmers/russian')],
]);

/** A language with no stemmer here gets the English one, since its pages are full of English terms. */
export async function stemmerFor(lang: string): Promise<Stemmer> {
  const load =
    STEMMERS.get(lang.toLowerCase().split('-')[0] ?? '') ?? (() => import('@orama/stemmers/english'));
  return (await load()).stemmer;
}
