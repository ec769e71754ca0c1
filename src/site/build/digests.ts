import type { Memory } from '../../cache/unchanged-pages.ts';
import { once } from '../../text/data.ts';
import type { Page } from '../page-data.ts';
import { type Digest, digestInputs, type Indexed } from './digest.ts';

/** A page's text is rendered once, for its HTML and for the files that quote it. Later builds remember the digest. */
export interface Digests {
  /** Takes the digest of a page that has just been rendered. */
  offer: (page: Page, digest: Digest) => void;
  /** By a page's route. */
  digestOf: (route: string) => Digest;
  /** The digest's `indexed`, for a small part of the cost. */
  indexedOf: (route: string) => Indexed;
  /** Changes whenever the digest may. */
  keyOf: (route: string) => string;
}

export function createDigests(
  pages: Page[],
  makeDigest: (page: Page) => Digest,
  { memory, lang }: { memory: Memory; lang: string },
): Digests {
  const byRoute = new Map(pages.map((page) => [page.route, page]));
  const pageAt = (route: string): Page => {
    const page = byRoute.get(route);
    if (!page) throw new Error(`The site has no page at ${route}.`);
    return page;
  };
  const keyOf = once((route: string) => memory.hash('digest', lang, ...digestInputs(pageAt(route))));
  const digestOf = (route: string): Digest => memory.recall(keyOf(route), () => makeDigest(pageAt(route)));
  return {
    keyOf,
    offer: (page, digest) =>
      void (page.markdown !== undefined && memory.recall(keyOf(page.route), () => digest)),
    digestOf,
    indexedOf(route) {
      memory.keep(keyOf(route));
      return memory.recall(`indexed-${keyOf(route)}`, () => digestOf(route).indexed);
    },
  };
}
