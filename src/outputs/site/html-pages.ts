import { pathToFileURL } from 'node:url';
import type { HtmlRenderer } from '../../html/render.ts';
import type { Page, PageLocals, Site } from '../../site/page-data.ts';
import { fileOf, href } from '../../model/urls.ts';
import { hashOfData } from '../../system/hash.ts';
import { packagePath } from '../../system/paths.ts';
import { fileProduct, type Product } from '../product.ts';

type Render = (locals: PageLocals) => Promise<string>;

/** Hands each page, with its Markdown as finished HTML, to the compiled Astro site. */
export function htmlProducts(
  site: Site,
  pages: Page[],
  finalHref: (address: string) => string,
  shared: string,
): Product[] {
  let tools: Promise<[Render, HtmlRenderer]> | undefined;
  const load = async (): Promise<[Render, HtmlRenderer]> => {
    const [astro, { createHtmlRenderer }] = await Promise.all([
      import(pathToFileURL(packagePath('lib/site/entry.mjs')).href) as Promise<{ renderPage: Render }>,
      import('../../html/render.ts'),
    ]);
    return [astro.renderPage, createHtmlRenderer(finalHref)];
  };
  const render = async (page: Page): Promise<string> => {
    const [renderPage, html] = await (tools ??= load());
    return renderPage({
      site,
      page,
      body: html.page(page.markdown ?? '', page.confirmed),
      inline: html.inline,
      to: (route) => href(site.base, route),
    });
  };
  return pages.map((page) =>
    fileProduct(
      fileOf(page.route),
      () => render(page),
      () => hashOfData(shared, page),
    ),
  );
}
