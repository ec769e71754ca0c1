import { pathToFileURL } from 'node:url';
import type { Page, PageLocals, Site } from '../page-data.ts';
import { fileOf, href } from '../../model/urls.ts';
import { hashOfData } from '../../system/hash.ts';
import { packagePath } from '../../system/paths.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';
import type { Texts } from './texts.ts';

type Render = (locals: PageLocals) => Promise<string>;

/** Hands each page, with its Markdown as finished HTML, to the compiled Astro site. */
export function htmlProducts(site: Site, pages: Page[], texts: Texts, shared: string): Product[] {
  const render = async (page: Page): Promise<string> => {
    const entry = pathToFileURL(packagePath('lib/site/entry.mjs')).href;
    const [{ renderPage }, { inline }, body] = await Promise.all([
      import(entry) as Promise<{ renderPage: Render }>,
      texts.renderer(),
      texts.bodyOf(page),
    ]);
    return renderPage({ site, page, body, inline, to: (route) => href(site.base, route) });
  };
  return pages.map((page) =>
    fileProduct(
      fileOf(page.route),
      () => render(page),
      () => hashOfData(shared, page),
    ),
  );
}
