import { posix } from 'node:path';
import type { Memory } from '../../cache/unchanged-pages.ts';
import { numberPrefixOf, withoutNumberPrefixes } from '../../markdown/links/published-names.ts';
import { attempt, type Report } from '../../model/diagnostic.ts';
import { type Document, isDraft } from '../../model/document.ts';
import type { Guide } from '../../model/reference.ts';
import type { Source } from '../../sources/source.ts';
import { capitalised, textOf, unique } from '../../text/data.ts';
import type { Layer } from '../layer.ts';
import {
  filesBelow,
  type GuidePlace,
  INDEX_FILE,
  type Layout,
  privatePart,
  stemOf,
} from '../layouts/layout.ts';
import { duplicatePage } from './add-pages.ts';
import { aliasesOf, publishedRoutes, routeOfPath } from './aliases.ts';
import { blankOut, outlineOf, titleBlock } from './outline.ts';
import { readDocument } from './read-document.ts';

const PROTOCOL_PAGE = /(^|\/)(protocol-spec|protocol)(\/_?index)?\.(mdx?|markdown)$/i;
const README = /(^|\/)readme\.\w+$/i;

/** With `guides` off only the protocol page is read, since every reply links to it. */
export function readGuides(
  source: Source,
  layout: Layout,
  { guides: all, memory }: { guides: boolean; memory: Memory },
  layer: Layer,
  report: Report,
): void {
  const routes = new Map(layout.guides.flatMap(routesIn));
  const elsewhere = layout.content === undefined ? [] : filesBelow(source.paths, layout.content);
  const [protocol] = [...routes.keys(), ...elsewhere]
    .filter((path) => PROTOCOL_PAGE.test(path))
    .sort((a, b) => a.length - b.length);
  if (protocol !== undefined && !routes.has(protocol))
    routes.set(protocol, `/${routeOfPath(protocol.slice(`${layout.content}/`.length))}`);

  const byRoute = new Map<string, Guide>();
  for (const [path, route] of routes) {
    const page =
      all || path === protocol ? attempt(report, () => readDocument(source, path, memory)) : undefined;
    if (!page || isDraft(page)) continue;
    const first = byRoute.get(route);
    if (first) report(duplicatePage(page, first.page, route));
    else byRoute.set(route, { ...guideOf(page, route, report), isProtocol: path === protocol });
  }
  layer.guides.push(...byRoute.values());
  const front = byRoute.get(layout.guides[0]?.route ?? '');
  // "Documentation" alone names nothing, and a README there is often about building the docs.
  if (front?.title.includes(' ') && !README.test(front.page.path)) layer.title ??= front.title;
}

/** Pages among the commands that are about something else become guides too. */
export function addArticles(articles: Document[], layer: Layer, report: Report): void {
  const taken = new Set(layer.guides.map(({ route }) => route));
  for (const page of articles.filter((article) => !isDraft(article))) {
    const stem = stemOf(page.path);
    const short = `/docs/${INDEX_FILE.test(page.path) && /^docs?$/.test(stem) ? '' : routeOfPath(`${stem}.md`)}`;
    const route = [short, `/docs/${routeOfPath(page.path)}`].find((candidate) => !taken.has(candidate));
    const first = layer.guides.find((guide) => guide.route === short);
    if (route === undefined && first) report(duplicatePage(page, first.page, short));
    if (route === undefined) continue;
    taken.add(route);
    layer.guides.push(guideOf(page, route, report));
  }
}

function guideOf(page: Document, route: string, report: Report): Guide {
  const {
    title,
    linkTitle,
    sidebar_label: label,
    description,
    weight,
    sidebar_position: position,
  } = page.frontMatter;
  const heading = /^(# |===)/m.test(page.text) ? titleBlock(outlineOf(page)) : undefined;
  const isTitle = heading?.depth === 1 && (title === undefined || title === heading.text);
  const name = textOf(title) ?? (isTitle ? heading.text : undefined) ?? textOf(label) ?? titleFrom(route);
  // The heading that gave the title is not shown twice.
  const lifted = isTitle && {
    text: blankOut(outlineOf(page).lines, [heading]).join('\n'),
    liftedAnchors: [heading.anchor ?? ''],
  };
  return {
    route,
    title: name,
    shortTitle: textOf(linkTitle ?? label) ?? name,
    description: textOf(description)?.trim(),
    weight:
      [weight, position, numberPrefixOf(stemOf(page.path))].find((order) => typeof order === 'number') ??
      Number.MAX_SAFE_INTEGER,
    aliases: unique([...aliasesOf(page, route, report), ...publishedRoutes(page, route)]),
    isProtocol: false,
    page: { ...page, ...lifted },
  };
}

/** A README stands for its folder, as it does on GitHub, unless the folder has a page already. */
function routesIn({ folder, route, pages }: GuidePlace): [path: string, route: string][] {
  const routeOf = (path: string): string => route + routeOfPath(posix.relative(folder, path));
  // MDX that starts with _ is a part of other pages.
  const whole = pages.filter((path) => !(path.endsWith('.mdx') && privatePart(path, folder)));
  const taken = new Set(whole.map(routeOf));
  return whole.map((path) => {
    const asFolder = INDEX_FILE.test(path) ? routeOf(path.replace(README, '$1index.md')) : undefined;
    return [path, asFolder === undefined || taken.has(asFolder) ? routeOf(path) : asFolder];
  });
}

function titleFrom(route: string): string {
  const words = (withoutNumberPrefixes(route).split('/').at(-2) ?? '').replace(/[-_]/g, ' ');
  return capitalised(words);
}
