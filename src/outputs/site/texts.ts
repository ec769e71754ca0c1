import type { Memory } from '../../cache/memory.ts';
import type { HtmlRenderer } from '../../html/render.ts';
import type { Explanation } from '../../model/explanation.ts';
import type { Body, Page } from '../../site/page-data.ts';
import { once } from '../../text/data.ts';

/** Each page's text is rendered once, for its HTML and for the files that quote it. */
export interface Texts {
  renderer: () => Promise<HtmlRenderer>;
  bodyOf: (page: Page) => Promise<Body>;
  /** By a command's route. Later builds remember them. */
  explanationsOf: (route: string) => Promise<Explanation[]>;
}

export function createTexts(pages: Page[], finalHref: (address: string) => string, memory: Memory): Texts {
  let loaded: Promise<HtmlRenderer> | undefined;
  const renderer = (): Promise<HtmlRenderer> =>
    (loaded ??= import('../../html/render.ts').then(({ createHtmlRenderer }) =>
      createHtmlRenderer(finalHref),
    ));
  const bodyOf = once(async (page: Page) => (await renderer()).page(page.markdown ?? '', page));
  const byRoute = new Map(pages.map((page) => [page.route, page]));
  return {
    renderer,
    bodyOf,
    async explanationsOf(route) {
      const page = byRoute.get(route);
      if (page?.kind !== 'command') return [];
      const key = memory.hash('explanations', page.markdown, page.command);
      const found = memory.peek<Explanation[]>(key) ?? (await bodyOf(page)).command?.explanations ?? [];
      return memory.recall(key, () => found);
    },
  };
}
