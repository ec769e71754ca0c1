import { publishedNames } from '../../markdown/links/published-names.ts';
import type { Report } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { decodePath, segment } from '../../model/urls.ts';
import { listOf, textOf, unique } from '../../text/data.ts';

/** The routes that redirect to a page. */
export function aliasesOf(page: Document, route: string, report: Report): string[] {
  const written = listOf([page.frontMatter.aliases ?? []].flat());
  // Other generators publish such a file at its path, so that is where old links look for it.
  const isUnderDocs =
    /^(docs|topics)\//.test(page.path) && !/\/(docs|content)\//.test(page.path) && !page.sharedAnchors;
  const byPath = isUnderDocs ? [`/${routeOfPath(page.path)}`] : [];
  const aliases = [...written.flatMap((alias) => aliasRoute(alias, route, page, report)), ...byPath];
  return unique(aliases).filter((alias) => alias !== route);
}

/** Where the source's own site has a guide: `/docs/01-setup/` without its number, or at its `slug`. */
export function publishedRoutes({ path, frontMatter }: Document, route: string): string[] {
  const root = route.slice(0, route.indexOf('/', 1));
  // A `slug` lies beside its file, which for a folder's own page is inside the folder.
  const file = /(^|\/)(_?index|readme)\.\w+$/i.test(path) ? `${route}index` : route.slice(0, -1);
  return publishedNames(file, root, frontMatter)
    .map((name) => `/${routeOfPath(`${name.replace(/\/$/, '')}.md`)}`)
    .filter((other) => other !== route);
}

/** `Ops/Set Up.md` gives `ops/set-up/`, and a folder's `index.md` gives the folder. */
export function routeOfPath(path: string): string {
  const parts = path
    .normalize()
    .replace(/((^|\/)_?index)?\.(mdx?|markdown)$/i, '')
    .split('/');
  return parts
    .filter(Boolean)
    .map((part) => `${segment(part)}/`)
    .join('');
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
