import type { Memory } from '../../cache/unchanged-pages.ts';
import type { Explanation } from '../../model/explanation.ts';
import { once } from '../../text/data.ts';
import type { Body, DefinedField, Page, TextPassage } from '../page-data.ts';

/** What other files than a page's own HTML need of its text. */
export interface Digest {
  explanations: Explanation[];
  passages: TextPassage[];
  fields: DefinedField[];
}

/** A page's text is rendered once, for its HTML and for the files that quote it. Later builds remember the digest. */
export interface Digests {
  /** Takes the digest of a page that has just been rendered. */
  offer: (page: Page, digest: Digest) => void;
  /** By a page's route. */
  digestOf: (route: string) => Digest;
  /** The digest's `fields`, for a small part of the cost. */
  fieldsOf: (route: string) => DefinedField[];
  /** Changes whenever the digest may. */
  keyOf: (route: string) => string;
}

export function digestOf({ command, passages, fields }: Body): Digest {
  return { explanations: command?.explanations ?? [], passages, fields };
}

export function createDigests(pages: Page[], bodyOf: (page: Page) => Body, memory: Memory): Digests {
  const byRoute = new Map(pages.map((page) => [page.route, page]));
  const keyOf = once((route: string) => {
    const page = byRoute.get(route);
    return memory.hash(
      'digest',
      page?.markdown,
      page?.kind === 'command' && [page.command.name, page.command.arguments, page.lenders],
    );
  });
  const digestAt = (route: string): Digest => {
    const page = byRoute.get(route);
    return page
      ? memory.recall(keyOf(route), () => digestOf(bodyOf(page)))
      : { explanations: [], passages: [], fields: [] };
  };
  return {
    keyOf,
    offer: (page, digest) =>
      void (page.markdown !== undefined && memory.recall(keyOf(page.route), () => digest)),
    digestOf: digestAt,
    fieldsOf(route) {
      memory.keep(keyOf(route));
      return memory.recall(`fields-${keyOf(route)}`, () => digestAt(route).fields);
    },
  };
}
