import type { Memory } from '../../cache/unchanged-pages.ts';
import { indexRoutes } from '../../markdown/links/targets.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import { listedPart } from '../../model/listed.ts';
import { fileOf, routes } from '../../model/urls.ts';
import { compatibilityProducts } from '../../outputs/compatibility/markdown.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';
import { hashOfData } from '../../system/hash.ts';
import { once } from '../../text/data.ts';
import type { Link, Page, PageLocals, Site } from '../page-data.ts';
import { createAnalyzer } from '../search/terms.ts';
import { createDigests } from './digests.ts';
import type { Addresses } from './final-href.ts';
import { createFingerprints } from './fingerprints.ts';
import { lookOf, type OwnFiles, type SiteSettings } from './look.ts';
import { markdownCopies } from './markdown-copies.ts';
import { myServerProducts } from './my-server.ts';
import { asScripts } from './offline.ts';
import { pagesOf } from './pages.ts';
import { createPageRenderer, type Prepared } from './render-page.ts';
import { recallFacts } from './search/commands.ts';
import { searchProducts } from './search/products.ts';
import { sitemapProducts, staticProducts } from './static-files.ts';
import { toolProducts } from './tools.ts';

export interface SiteContent extends OwnFiles {
  reference: FinishedReference;
  assets: Map<string, Uint8Array>;
}

export interface PlannedSite {
  pages: Page[];
  /** All that a page's template is given. */
  localsOf: (page: Page) => PageLocals;
  /** Every file, the pages too. Nothing is rendered until a product is made. */
  products: Product[];
}

/** Another thread, which prepares pages ahead of this one. Of a few pages, it makes the HTML too. */
export interface PageHelper {
  share: (site: Site, addresses: Addresses, pages: Page[]) => void;
  /** Its result for a page. While that is on its way, this thread uses `prepare` on the last pages. */
  resultOf: (page: Page, prepare: (page: Page) => Prepared) => Promise<Prepared>;
  /** Work that must be done anyway, and that this thread should do first when it has to wait. */
  whileWaiting: (chore: () => unknown) => void;
}

export async function planSite(
  { reference, assets, ...own }: SiteContent,
  settings: SiteSettings,
  memory: Memory,
  thread?: PageHelper,
): Promise<PlannedSite> {
  const listed = listedPart(reference);
  const { site, products: look } = lookOf(listed, settings, own);
  const fingerprints = createFingerprints(memory);
  const addresses = new Map([...indexRoutes(reference).byRoute].map(([key, { route }]) => [key, route]));
  const linking = { url: site.url, base: site.base, addresses };
  const copies = markdownCopies(reference.commands, linking, { memory, fingerprints });
  const pages = pagesOf(reference, site.title, settings.editUrl, memory);
  const listedPages = pages.filter(({ unlisted }) => !unlisted);
  const indexing = { lang: site.lang, analyzer: await createAnalyzer(site.lang), memory, fingerprints };
  const { localsOf, prepare, render } = createPageRenderer(site, addresses, indexing.analyzer);
  const digests = createDigests(pages, (page) => prepare(page).digest, indexing);
  const htmlOf = async (page: Page): Promise<string | Uint8Array> => {
    const { body, digest, html } = (await thread?.resultOf(page, prepare)) ?? prepare(page);
    digests.offer(page, digest);
    return html ?? render(page, body);
  };
  const expected: Page[] = [];
  const expect = (page: Page): void => {
    // The writer names all that it will make before it makes any.
    if (expected.push(page) === 1) queueMicrotask(() => thread?.share(site, addresses, expected));
  };
  // A page also depends on the site's settings, and on where each address leads.
  const shared = hashOfData(
    site,
    reference.redirects,
    pages.map(({ route }) => route),
  );
  const commands = new Map(reference.commands.map((command) => [routes.command(command.slug), command]));
  const fingerprintAt = (route: string): string | undefined => {
    const command = commands.get(route);
    return command && fingerprints.of(command);
  };
  // A sidebar is shared by a whole group, and the digest's key has the text and the lenders.
  const hashOfLinks = once((links: Link[] | undefined) => hashOfData(links));
  const keyOf = (page: Page): string =>
    hashOfData(shared, digests.keyOf(page.route), hashOfLinks(page.sidebar?.links), {
      ...page,
      markdown: undefined,
      lenders: undefined,
      sidebar: page.sidebar && { ...page.sidebar, links: undefined },
      command: fingerprintAt(page.route),
    });
  const forScripts = (some: Product[]): Product[] => (site.offline ? some.map(asScripts) : some);
  const ofCommands = [
    ...myServerProducts(listed, fingerprints),
    ...reference.commands.flatMap((command) => methodsProduct(command, memory) ?? []),
  ];
  const tools = toolProducts(reference, site, {
    linking,
    copies,
    shared,
    memory,
    digests,
    fingerprints,
  });
  thread?.whileWaiting(() => recallFacts(listed, indexing));
  // What needs no rendered page comes first, to be made while the second thread renders.
  const products = [
    ...look,
    ...staticProducts(reference, assets),
    ...sitemapProducts(site, listedPages),
    ...tools.ofAll,
    ...forScripts(ofCommands),
    ...compatibilityProducts(reference, fileOf(routes.compatibilityMarkdown)),
    ...pages.flatMap((page) => {
      const html = fileProduct(
        fileOf(page.route),
        () => htmlOf(page),
        () => keyOf(page),
      );
      return [{ ...html, expect: () => expect(page) }, ...tools.ofPage(page)];
    }),
    tools.wholeText,
    ...forScripts(searchProducts(listed, listedPages, digests, indexing)),
  ];
  return { pages, localsOf, products };
}

function methodsProduct({ slug, methods }: FinishedCommand, memory: Memory): Product | undefined {
  const path = fileOf(routes.clientMethods(slug));
  return (
    methods &&
    fileProduct(
      path,
      () => JSON.stringify(methods),
      () => memory.hash(path, methods),
    )
  );
}
