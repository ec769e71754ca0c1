import { listOf, textOf, unique } from '../../text/data.ts';
import { attempt, type Report } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import type { Guide } from '../../model/reference.ts';
import { decodePath, segment } from '../../model/urls.ts';
import type { Source } from '../../sources/source.ts';
import type { Layer } from '../layer.ts';
import type { Layout } from '../layouts/detect.ts';
import { duplicatePage } from './command-pages.ts';
import { readDocument } from './read-document.ts';

const PROTOCOL_PAGE = /(^|\/)(protocol-spec|protocol)(\/_?index)?\.md$/i;

/** With `all` off only the protocol page is read, since every reply links to it. */
export function readGuides(source: Source, layout: Layout, all: boolean, layer: Layer, report: Report): void {
  const folder = layout.guides ?? (layout.partial ? layout.content : undefined);
  if (folder === undefined) return;
  const candidates = source.paths.filter((path) => path.startsWith(folder) && /\.md$/i.test(path));
  const [protocol] = candidates
    .filter((path) => PROTOCOL_PAGE.test(path))
    .sort((a, b) => a.length - b.length);
  const byRoute = new Map<string, Guide>();
  for (const path of candidates.filter((found) => found === protocol || (all && layout.guides))) {
    const page = attempt(report, () => readDocument(source, path));
    if (!page || page.frontMatter.draft === true) continue;
    const guide = guideOf(page, routeOf(path.slice(layout.content.length)), report);
    const first = byRoute.get(guide.route);
    if (first) report(duplicatePage(page, first.page, guide.route));
    else byRoute.set(guide.route, { ...guide, isProtocol: path === protocol });
  }
  layer.guides.push(...byRoute.values());
  const front = byRoute.get(`/${folder}`)?.title;
  // "Documentation" alone names nothing.
  if (front?.includes(' ')) layer.title ??= front;
}

export function guideOf(page: Document, route: string, report: Report): Guide {
  const { title, linkTitle, description, weight } = page.frontMatter;
  const heading = title === undefined ? /^\s*# +(.+)\n?/.exec(page.text) : null;
  const name = textOf(title) ?? heading?.[1]?.trim() ?? route.split('/').at(-2) ?? '';
  return {
    route,
    title: name,
    shortTitle: textOf(linkTitle) ?? name,
    description: textOf(description)?.trim(),
    weight: typeof weight === 'number' ? weight : Number.MAX_SAFE_INTEGER,
    aliases: aliasesOf(page, route, report),
    isProtocol: false,
    // The heading that gave the title is not shown twice; its lines stay, to keep the count.
    page: heading ? { ...page, text: page.text.replace(heading[0], heading[0].replace(/[^\n]/g, '')) } : page,
  };
}

export function aliasesOf(page: Document, route: string, report: Report): string[] {
  return unique(
    listOf([page.frontMatter.aliases ?? []].flat()).flatMap((alias) =>
      aliasRoute(alias, route, page, report),
    ),
  );
}

function routeOf(path: string): string {
  const parts = path
    .normalize()
    .replace(/(\/_?index)?\.md$/i, '')
    .split('/');
  return `/${parts.map(segment).join('/')}/`;
}

function aliasRoute(alias: unknown, route: string, page: Document, report: Report): string[] {
  const written = decodePath(textOf(alias)?.trim() ?? '');
  // As in Hugo, an alias with no leading slash lies beside its page.
  const path = written.startsWith('/') ? written : route.replace(/[^/]+\/$/, '') + written;
  const parts = path
    .replace(/\/index\.html$/, '')
    .split('/')
    .filter(Boolean);
  if (
    written !== '' &&
    parts.length > 0 &&
    parts.every((part) => /^[^.\p{Cc}\\:?#][^\p{Cc}\\:?#]{0,99}$/u.test(part))
  ) {
    return [`/${parts.join('/')}${path.endsWith('.html') && !path.endsWith('/index.html') ? '' : '/'}`];
  }
  report({
    id: 'invalid-alias',
    file: page.file,
    line: 1,
    message: `The alias "${written}" is not a path inside the site, so it gets no redirect.`,
    hint: 'Write it like /topics/old-name.',
  });
  return [];
}
