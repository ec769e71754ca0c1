import type { Memory } from '../../cache/unchanged-pages.ts';
import type { HtmlRenderer } from '../html/render.ts';
import type { Explanation } from '../../model/explanation.ts';
import type { Body, Page, TextPassage } from '../page-data.ts';
import { once } from '../../text/data.ts';

/** What other files than a page's own HTML need of its text. */
export interface Digest {
  explanations: Explanation[];
  passages: TextPassage[];
}

/** Each page's text is rendered once, for its HTML and for the files that quote it. */
export interface Texts {
  renderer: () => Promise<HtmlRenderer>;
  bodyOf: (page: Page) => Promise<Body>;
  /** By a page's route. Later builds remember it. */
  digestOf: (route: string) => Promise<Digest>;
}

export function createTexts(pages: Page[], finalHref: (address: string) => string, memory: Memory): Texts {
  let loaded: Promise<HtmlRenderer> | undefined;
  const renderer = (): Promise<HtmlRenderer> =>
    (loaded ??= import('../html/render.ts').then(({ createHtmlRenderer }) => createHtmlRenderer(finalHref)));
  const bodyOf = once(async (page: Page) => (await renderer()).page(page.markdown ?? '', page));
  const byRoute = new Map(pages.map((page) => [page.route, page]));
  const digestOf = once(async (route: string): Promise<Digest> => {
    const page = byRoute.get(route);
    if (!page) return { explanations: [], passages: [] };
    const key = memory.hash('digest', page.markdown, page.kind === 'command' && page.command);
    const remembered = memory.peek<Digest>(key);
    const body = remembered ? undefined : await bodyOf(page);
    return memory.recall(key, () => ({
      explanations: body?.command?.explanations ?? [],
      passages: body?.passages ?? [],
    }));
  });
  return { renderer, bodyOf, digestOf };
}
