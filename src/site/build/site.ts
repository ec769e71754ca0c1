import { extname } from 'node:path';
import type { FinishedReference } from '../../model/finished.ts';
import type { Memory } from '../../cache/unchanged-pages.ts';
import type { Page, Site } from '../page-data.ts';
import { fileOf, routes } from '../../model/urls.ts';
import { buildInfo } from '../../system/build-info.ts';
import { hashOf, hashOfData } from '../../system/hash.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';
import { toolProducts } from './tools.ts';
import { commandPages } from './command-pages.ts';
import { compatibilityPages } from './compatibility-page.ts';
import { finalHrefs } from './final-href.ts';
import { guidePages } from './guide-pages.ts';
import { htmlProducts } from './html-pages.ts';
import { listingPages } from './listing-pages.ts';
import { searchProducts } from './search/products.ts';
import { sitemapProducts, staticProducts } from './static-files.ts';
import { createTexts } from './texts.ts';
import { versionPages } from './version-pages.ts';

export interface SiteSettings extends Pick<Site, 'base' | 'lang' | 'url' | 'accent'> {
  links?: Site['links'];
  editUrl?: string;
  /** The path of the logo. */
  logo?: string;
}

interface SiteContent {
  reference: FinishedReference;
  assets: Map<string, Uint8Array>;
  logo?: Uint8Array;
  memory: Memory;
}

/** Every file of the site. Nothing is rendered until a product is made. */
export function siteProducts(
  { reference, assets, logo, memory }: SiteContent,
  settings: SiteSettings,
): Product[] {
  const site = siteOf(reference, settings, logo);
  const pages: Page[] = [
    ...commandPages(reference, settings.editUrl),
    ...listingPages(reference, site.title),
    ...versionPages(reference),
    ...guidePages(reference, settings.editUrl),
    ...compatibilityPages(reference),
  ];
  const finalHref = finalHrefs(reference, site.base);
  // A page also depends on the site's settings, and on where each address leads.
  const shared = hashOfData(
    site,
    reference.redirects,
    pages.map(({ route }) => route),
  );
  const texts = createTexts(pages, finalHref, memory);
  return [
    ...htmlProducts(site, pages, texts, shared),
    ...toolProducts(reference, site, { finalHref, shared, memory, texts }),
    ...searchProducts(reference, pages, texts, site.lang),
    ...staticProducts(reference, assets),
    ...reference.commands.flatMap(({ slug, methods }) =>
      methods ? [fileProduct(fileOf(routes.clientMethods(slug)), () => JSON.stringify(methods))] : [],
    ),
    ...sitemapProducts(site, pages),
    ...(logo && site.assets.logo ? [fileProduct(fileOf(site.assets.logo), () => logo)] : []),
  ];
}

function siteOf(
  { title, credits, guides, commands, compatibility }: FinishedReference,
  { base, lang, url, accent, links = [], logo: logoPath = '' }: SiteSettings,
  logo?: Uint8Array,
): Site {
  const { style, script } = buildInfo().assets;
  const navigation = [
    { label: 'Commands', route: routes.commands },
    guides.length > 1 && { label: 'Guides', route: routes.guides },
    commands.some(({ since }) => since) && { label: 'Versions', route: routes.versions },
    compatibility.length > 0 && { label: 'Compatibility', route: routes.compatibility },
  ];
  return {
    title: title ?? 'Command reference',
    lang,
    base,
    url,
    accent,
    assets: {
      style: routes.asset(style),
      script: routes.asset(script),
      logo: logo && routes.asset(`logo-${hashOf(logo).slice(0, 8)}${extname(logoPath).toLowerCase()}`),
    },
    navigation: navigation.filter((link) => link !== false),
    links,
    credits: credits.map(({ notice, ...credit }) => ({ ...credit, hasNotice: notice !== undefined })),
  };
}
