import type { FinishedReference } from '../../model/finished.ts';
import { escapeHtml } from '../../text/escape.ts';
import type { Page, Site } from '../page-data.ts';
import { fileOf, href, routes } from '../../model/urls.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';

/** The source's images and its licence texts. */
export function staticProducts(
  { commands, guides, credits }: FinishedReference,
  assets: Map<string, Uint8Array>,
): Product[] {
  const notices = credits.flatMap(({ notice }) => notice ?? []);
  const shown = new Map(
    [...commands, ...guides].flatMap((page) => page.assets).map(({ route, path }) => [route, path]),
  );
  return [
    ...[...shown].map(([route, path]) => fileProduct(fileOf(route), () => assets.get(path) ?? '')),
    ...(notices.length > 0
      ? [fileProduct(fileOf(routes.licenses), () => `${notices.join(`\n\n${'='.repeat(72)}\n\n`)}\n`)]
      : []),
  ];
}

export function sitemapProducts({ url, base }: Site, pages: Page[]): Product[] {
  if (url === undefined) return [];
  const listed = pages
    .filter(({ kind }) => kind !== 'redirect' && kind !== 'not-found')
    .map(({ route }) => route)
    .sort();
  const entries = listed.map((route) => `<url><loc>${escapeHtml(url + href(base, route))}</loc></url>\n`);
  const sitemap = `<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join('')}</urlset>\n`;
  return [fileProduct(fileOf(routes.sitemap), () => sitemap)];
}
