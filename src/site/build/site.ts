import type { Memory } from '../../cache/unchanged-pages.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { fileOf, href, routes } from '../../model/urls.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';
import { hashOfData } from '../../system/hash.ts';
import type { Page, PageLocals } from '../page-data.ts';
import { commandPages } from './command-pages.ts';
import { compatibilityPages } from './compatibility-page.ts';
import { finalHrefs } from './final-href.ts';
import { guidePages } from './guide-pages.ts';
import { listingPages } from './listing-pages.ts';
import { lookOf, type OwnFiles, type SiteSettings } from './look.ts';
import { asScripts, withRelativeLinks } from './offline.ts';
import { renderPage } from './render-page.ts';
import { searchProducts } from './search/products.ts';
import { sitemapProducts, staticProducts } from './static-files.ts';
import { createTexts } from './texts.ts';
import { toolProducts } from './tools.ts';
import { versionPages } from './version-pages.ts';

export interface SiteContent extends OwnFiles {
  reference: FinishedReference;
  assets: Map<string, Uint8Array>;
}

export interface PlannedSite {
  pages: Page[];
  /** All that a page's template is given. */
  localsOf: (page: Page) => Promise<PageLocals>;
  /** Every file, the pages too. Nothing is rendered until a product is made. */
  products: Product[];
}

export function planSite(
  { reference, assets, ...own }: SiteContent,
  settings: SiteSettings,
  memory: Memory,
): PlannedSite {
  const { site, products: look } = lookOf(reference, settings, own);
  const pages: Page[] = [
    ...commandPages(reference, settings.editUrl),
    ...listingPages(reference, site.title),
    ...versionPages(reference),
    ...guidePages(reference, settings.editUrl),
    ...compatibilityPages(reference),
  ];
  const finalHref = finalHrefs(reference, site.base);
  const texts = createTexts(pages, finalHref, memory);
  const localsOf = async (page: Page): Promise<PageLocals> => ({
    site,
    page,
    body: await texts.bodyOf(page),
    inline: (await texts.renderer()).inline,
    to: (route) => href(site.base, route),
  });
  const htmlOf = async (page: Page): Promise<string> => {
    const html = await renderPage(await localsOf(page));
    return site.offline ? withRelativeLinks(html, page.route) : html;
  };
  // A page also depends on the site's settings, and on where each address leads.
  const shared = hashOfData(
    site,
    reference.redirects,
    pages.map(({ route }) => route),
  );
  const forScripts = [
    ...searchProducts(reference, pages, texts, site.lang),
    ...reference.commands.flatMap(({ slug, methods }) =>
      methods ? [fileProduct(fileOf(routes.clientMethods(slug)), () => JSON.stringify(methods))] : [],
    ),
  ];
  const products = [
    ...pages.map((page) =>
      fileProduct(
        fileOf(page.route),
        () => htmlOf(page),
        () => hashOfData(shared, page),
      ),
    ),
    ...toolProducts(reference, site, { finalHref, shared, memory, texts }),
    ...(site.offline ? forScripts.map(asScripts) : forScripts),
    ...look,
    ...staticProducts(reference, assets),
    ...sitemapProducts(site, pages),
  ];
  return { pages, localsOf, products };
}
