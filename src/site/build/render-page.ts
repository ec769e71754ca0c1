import { createRequire } from 'node:module';
import { href } from '../../model/urls.ts';
import { packagePath } from '../../system/paths.ts';
import { once } from '../../text/data.ts';
import { createHtmlRenderer } from '../html/render.ts';
import type { Body, Page, PageLocals, Site } from '../page-data.ts';
import type { Analyzer } from '../search/terms.ts';
import { type Digest, digestOf } from './digest.ts';
import { type Addresses, finalHrefs } from './final-href.ts';
import { withRelativeLinks } from './offline.ts';

type Render = (locals: PageLocals) => Promise<string>;

/** What a page's text comes to. Either thread may work it out. */
export interface Prepared {
  body: Body;
  digest: Digest;
  /** The whole page, if another thread has made that too. */
  html?: Uint8Array;
}

export interface PageRenderer {
  /** All that a page's template is given. */
  localsOf: (page: Page) => PageLocals;
  prepare: (page: Page) => Prepared;
  render: (page: Page, body: Body) => Promise<string>;
}

let components: { renderPage: Render } | undefined;

/** The Astro components, as they were compiled with the package. */
function loadComponents(): { renderPage: Render } {
  components ??= createRequire(import.meta.url)(packagePath('lib/site/entry.mjs')) as { renderPage: Render };
  return components;
}

/** Loads all that the first page will need, for a thread that has nothing else to do yet. */
export function warmUpRenderer(withTemplates: boolean): void {
  createHtmlRenderer(String).page('## Return\n\n<b>`OK`</b>\n\n```\n> PING\nPONG\n```');
  if (!withTemplates) return;
  loadComponents();
  // Astro asks whether each component gave a `Response`, and Node loads that class on its first use.
  void Response;
}

export function createPageRenderer(site: Site, addresses: Addresses, analyzer: Analyzer): PageRenderer {
  const { page: bodyOf, inline } = createHtmlRenderer(finalHrefs(addresses, site.base), site.base);
  const to = once((route: string) => href(site.base, route));
  const localsOf = (page: Page, body = bodyOf(page.markdown ?? '', page)): PageLocals => ({
    site,
    page,
    body,
    inline,
    to,
  });
  return {
    localsOf,
    prepare(page) {
      const { body } = localsOf(page);
      // No template reads a page's plain text, so it need not go to another thread.
      return { body: { ...body, passages: [], fields: [] }, digest: digestOf(page, body, analyzer) };
    },
    async render(page, body) {
      const html = await loadComponents().renderPage(localsOf(page, body));
      return site.offline ? withRelativeLinks(html, page.route) : html;
    },
  };
}
