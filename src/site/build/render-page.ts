import { pathToFileURL } from 'node:url';
import { href } from '../../model/urls.ts';
import { packagePath } from '../../system/paths.ts';
import { createHtmlRenderer } from '../html/render.ts';
import type { Page, PageLocals, Site } from '../page-data.ts';
import type { Analyzer } from '../search/terms.ts';
import { type Digest, digestOf } from './digest.ts';
import { type Addresses, finalHrefs } from './final-href.ts';
import { withRelativeLinks } from './offline.ts';

type Render = (locals: PageLocals) => Promise<string>;

export interface Rendered<Html = string> {
  html: Html;
  digest: Digest;
}

export interface PageRenderer {
  /** All that a page's template is given. */
  localsOf: (page: Page) => PageLocals;
  render: (page: Page) => Promise<Rendered>;
}

let compiled: Promise<{ renderPage: Render }> | undefined;

/** The Astro components, as they were compiled with the package. */
function loadComponents(): Promise<{ renderPage: Render }> {
  return (compiled ??= import(
    /* @vite-ignore */ pathToFileURL(packagePath('lib/site/entry.mjs')).href
  ) as Promise<{
    renderPage: Render;
  }>);
}

/** Loads all that the first page will need, for a thread that has nothing else to do yet. */
export async function warmUpRenderer(): Promise<void> {
  await loadComponents();
  // Astro asks whether each component gave a `Response`, and Node loads that class on its first use.
  void Response;
  createHtmlRenderer(String).page('## Return\n\n<b>`OK`</b>\n\n```\n> PING\nPONG\n```');
}

export function createPageRenderer(site: Site, addresses: Addresses, analyzer: Analyzer): PageRenderer {
  const { page: bodyOf, inline } = createHtmlRenderer(finalHrefs(addresses, site.base), site.base);
  const to = (route: string): string => href(site.base, route);
  const localsOf = (page: Page): PageLocals => ({
    site,
    page,
    body: bodyOf(page.markdown ?? '', page),
    inline,
    to,
  });
  return {
    localsOf,
    async render(page) {
      const locals = localsOf(page);
      const html = await (await loadComponents()).renderPage(locals);
      return {
        html: site.offline ? withRelativeLinks(html, page.route) : html,
        digest: digestOf(page, locals.body, analyzer),
      };
    },
  };
}
