import { posix } from 'node:path';
import type { Root } from 'mdast';
import type { Memory } from '../../cache/unchanged-pages.ts';
import { joinFrontMatter } from '../../formats/front-matter.ts';
import { parseWithCallouts } from '../../markdown/callouts.ts';
import { parseLink } from '../../markdown/links/address.ts';
import { findNodes } from '../../markdown/nodes.ts';
import { headingAnchors, simplifyHeadings } from '../../markdown/portable/headings.ts';
import { printPortable } from '../../markdown/portable/print.ts';
import { withoutHtml } from '../../markdown/portable/without-html.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { listedPart } from '../../model/listed.ts';
import { decodePath, href, routeKey } from '../../model/urls.ts';
import { hashOfData } from '../../system/hash.ts';
import { once, unique } from '../../text/data.ts';
import { fileProduct, type Product } from '../product.ts';
import { indexPages } from './index-pages.ts';
import { assetNamesOf, foldersOf } from './layout.ts';
import { commandPages, creditOf, guidePage, type Page } from './pages.ts';

interface Means {
  assets: Map<string, Uint8Array>;
  memory: Memory;
  /** The base with which the reference's links were written. */
  base: string;
}

/** What other pages, and the product's key, need of a page. It is remembered, so an unchanged page is not parsed. */
interface Outline {
  urls: string[];
  anchors: [anchor: string, id: string][];
}

const ELSEWHERE = /^([a-z][a-z\d+.-]*:|\/\/)/i;

/** Whole pages for the commands and all that they lead to, linked so that the folder works wherever it is put. */
export function wholePageProducts(
  reference: FinishedReference,
  { assets, memory, base }: Means,
): { products: Product[]; linkedGuides: number } {
  const credit = creditOf(reference.credits);
  const credited = (page: Page): Page => ({ ...page, markdown: page.markdown + credit });
  const commands = commandPages(reference.commands, base).map(credited);
  const guides = reference.guides.map(guidePage).map(credited);
  const byRoute = new Map(
    [...indexPages(listedPart(reference), base), ...commands, ...guides].map((page) => [
      routeKey(page.route),
      page,
    ]),
  );
  // Every page that could be written has its say, so that a new link moves no page.
  const folders = foldersOf(unique([...commands, ...byRoute.values()].map(({ route }) => route)));
  const aliases = new Map(reference.redirects.map(([from, to]) => [routeKey(from), routeKey(to)]));

  const treeOf = once(({ markdown }: Page): Root => {
    const tree = withoutHtml(parseWithCallouts(markdown));
    simplifyHeadings(tree);
    return tree;
  });
  const outlineOf = once((page: Page) =>
    memory.recall(memory.hash('outline', page.markdown), () => outline(treeOf(page))),
  );
  const folderOf = ({ route }: Page): string => folders.get(route) ?? '';
  const routeIn = (url: string): string => {
    const { path } = parseLink(url);
    return path.startsWith(base) ? path.slice(base.length - 1) : path;
  };
  const targetOf = (url: string, from: Page): Page | undefined => {
    const key = routeKey(routeIn(url));
    return routeIn(url) === '' ? from : byRoute.get(aliases.get(key) ?? key);
  };

  function addressOf(url: string, from: Page, files: Map<string, string>): string | undefined {
    // Docusaurus stops at an address that it cannot parse, such as `http://host:port`.
    if (ELSEWHERE.test(url)) return URL.canParse(url, 'https://host') ? url : undefined;
    const { fragment } = parseLink(url);
    const file = url === from.diagram?.name ? url : files.get(routeIn(url));
    if (file !== undefined) return href('./', `/${file}`, decodePath(fragment));
    const target = targetOf(url, from);
    if (!target) return undefined;
    const id = outlineOf(target).anchors.find(([anchor]) => anchor === decodePath(fragment))?.[1];
    // An anchor above the first heading has none to stand for it.
    if (target === from && fragment) return id ? href('', '/', id) : undefined;
    return href('', `/${posix.relative(`/${folderOf(from)}`, `/${folderOf(target)}`) || '.'}/`, id);
  }

  function productsOf(page: Page): Product[] {
    const folder = folderOf(page);
    const files = assetNamesOf(page);
    const addresses = new Map(outlineOf(page).urls.map((url) => [url, addressOf(url, page, files)]));
    // Docusaurus would take `01-` off a folder's name.
    const frontMatter = {
      ...page.frontMatter,
      ...(/(^|\/)\d/.test(folder) && { parse_number_prefixes: false }),
    };
    const body = (): string => printPortable(treeOf(page), (url) => addresses.get(url));
    return [
      fileProduct(
        `${folder}index.md`,
        () => joinFrontMatter(frontMatter, `\n${body()}`),
        () => hashOfData('whole', folder, frontMatter, page.markdown, [...addresses]),
      ),
      ...(page.diagram ? [page.diagram.productIn(folder)] : []),
      ...page.assets.flatMap(({ path, route }) => {
        const bytes = assets.get(path);
        return bytes ? [fileProduct(folder + (files.get(route) ?? ''), () => bytes)] : [];
      }),
    ];
  }

  // The loop also visits what is added to the set on its way.
  const reached = new Set(commands);
  for (const page of reached) {
    for (const url of outlineOf(page).urls) reached.add(targetOf(url, page) ?? page);
  }
  return {
    products: [...reached].flatMap(productsOf),
    linkedGuides: guides.filter((guide) => reached.has(guide)).length,
  };
}

function outline(tree: Root): Outline {
  const urls = unique(findNodes(tree, 'link', 'image').map(({ node }) => node.url));
  return { urls, anchors: headingAnchors(tree) };
}
