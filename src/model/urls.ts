import { fullVersion } from './version.ts';

/**
 * Every URL is made here, but for a guide's, which is its path in the source.
 * A route is a path from the site's root with no base and no escapes;
 * `href` turns it into what a link holds.
 */
export const routes = {
  home: '/',
  commands: '/commands/',
  guides: '/guides/',
  versions: '/versions/',
  categories: '/categories/',
  compatibility: '/compatibility/',
  compatibilityMarkdown: '/compatibility/index.md',
  notFound: '/404.html',
  protocol: '/docs/reference/protocol-spec/',
  metadata: '/commands.json',
  llms: '/llms.txt',
  llmsFull: '/llms-full.txt',
  sitemap: '/sitemap.xml',
  licenses: '/licenses.txt',
  catalog: '/my-server/catalog.json',
  serverSupport: (index: number): string => `/my-server/${index}.json`,
  nameIndex: '/search/names.json',
  taskIndex: '/search/tasks.json',
  guideIndexes: '/search/guides/',
  guideIndex: (name: string): string => `/search/guides/${name}.json`,
  searchNotes: '/search/notes/',
  searchNote: (file: number): string => `/search/notes/${file}.json`,
  command: (slug: string): string => `/commands/${slug}/`,
  commandMarkdown: (slug: string): string => `/commands/${slug}.md`,
  commandJson: (slug: string): string => `/commands/${slug}.json`,
  clientMethods: (slug: string): string => `/clients/${slug}.json`,
  group: (id: string): string => `/groups/${id}/`,
  category: (category: string): string => `/categories/${segment(category)}/`,
  version: (version: string, module?: string): string =>
    `/versions/${segment(`${module ?? ''}-${fullVersion(version)}`)}/`,
  /** Where a version that is written `v7.2.0` once had a page of its own. */
  versionAsWritten: (version: string, module?: string): string =>
    `/versions/${segment(`${module ?? ''}-${version}`)}/`,
  asset: (name: string): string => `/assets/${name}`,
  file: (path: string): string => `/files/${path}`,
} as const;

/** The anchor of a field or setting that a list or a table defines. */
export function fieldAnchor(name: string): string {
  return `_field-${name}`;
}

/** The ending of a page's file. */
export const MARKDOWN = /\.(mdx?|markdown)$/i;

/** The route of a command or a guide. */
export function routeOf(page: { slug: string } | { route: string }): string {
  return 'slug' in page ? routes.command(page.slug) : page.route;
}

export function slugOf(name: string): string {
  return name.toLowerCase().replaceAll(' ', '-');
}

/** Makes any text safe as one folder name. */
export function segment(text: string): string {
  const safe = text.toLowerCase().replace(/[^\p{L}\p{N}._]+/gu, '-');
  return (
    safe
      .replace(/^[-.]+/, '')
      .slice(0, 80)
      .replace(/-$/, '') || 'other'
  );
}

/** `ref`, `/ref` and `/ref/` all give `/ref/`. */
export function normalizeBase(base: string): string {
  return `/${base}/`.replace(/\/+/g, '/');
}

export function href(base: string, route: string, anchor?: string): string {
  return encodePath(base + route.slice(1)) + (anchor ? `#${encodePath(anchor)}` : '');
}

/** Links in the Markdown have no final slash at the root, as `generate_commands_docs.py` writes them. */
export function markdownHref(base: string, route: string, anchor?: string): string {
  return href(base, base === '/' ? route.replace(/(?<=.)\/$/, '') : route, anchor);
}

/** The file that a static host serves for a route. */
export function fileOf(route: string): string {
  return route.slice(1) + (route.endsWith('/') ? 'index.html' : '');
}

/** What two spellings of one route have in common. */
export function routeKey(route: string): string {
  return route
    .normalize()
    .toLowerCase()
    .replace(/\/_?index\.(html|mdx?|markdown)$|\.(mdx?|markdown)$|\/$/, '');
}

export function decodePath(path: string): string {
  if (!path.includes('%')) return path;
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

// Brackets and quotes are escaped too: they would end a link in Markdown or HTML.
function encodePath(path: string): string {
  if (/^[\w./-]*$/.test(path)) return path;
  return encodeURI(path.toWellFormed()).replace(
    /[()'?#&]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** A path for someone else's host, with each name escaped in full. */
export function encodeNames(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** The same for all paths that are one file on a disk that ignores case, as those of macOS and Windows do. */
export function withoutCase(path: string): string {
  return path.normalize().toLowerCase();
}
