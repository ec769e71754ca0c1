import type { Document } from '../../model/document.ts';
import type { Reference } from '../../model/reference.ts';
import { routeKey, routes } from '../../model/urls.ts';
import { unique } from '../../text/data.ts';
import { publishedNames } from './published-names.ts';
import type { Target } from './target.ts';

/** A site generator publishes what lies in such a folder, with or without the folder's own name. */
const CONTENT_FOLDER = /\/(docs?|content)(?=\/)/g;

/** Where each file of the source went, by every address that its own repository or site has for it. */
export function indexFiles(
  { commands, listings }: Reference,
  pages: Target[],
  byRoute: Map<string, Target>,
): Map<string, Target> {
  const exact: [key: string, target: Target][] = [];
  const implied: typeof exact = [];
  const add = (page: Pick<Document, 'path'> & Partial<Document>, target: Target, anchor = ''): void => {
    const key = routeKey(`/${page.path}`);
    exact.push([key + anchor, target]);
    for (const other of otherKeys(key, page.frontMatter))
      if (!byRoute.has(other)) implied.push([other + anchor, target]);
  };

  const groups = new Map(commands.map(({ name, group }) => [name, group]));
  for (const { path, commands: names } of listings) {
    const [group, ...more] = unique(names.flatMap((name) => groups.get(name) ?? []));
    const route = group === undefined || more.length > 0 ? routes.commands : routes.group(group);
    add({ path }, { route, ...byRoute.get(routeKey(route)) });
  }
  for (const target of pages) {
    const page = target.page?.page;
    if (!page) continue;
    for (const [anchor, heading] of page.sharedAnchors ?? []) add(page, { ...target, heading }, `#${anchor}`);
    if (!page.sharedAnchors) add(page, target);
    for (const path of page.otherPaths ?? []) add({ path }, target);
  }
  return new Map([...implied, ...exact]);
}

function otherKeys(key: string, frontMatter: Document['frontMatter'] = {}): string[] {
  const roots = [...key.matchAll(CONTENT_FOLDER)].map(({ 0: folder, index }) => key.slice(0, index) + folder);
  const renamed = unique(
    ['/', ...roots].flatMap((root) => publishedNames(key, root, frontMatter).map(routeKey)),
  );
  const keys = [key, ...renamed, ...(key.endsWith('/readme') ? [key.slice(0, -'/readme'.length)] : [])];
  const published = keys.flatMap((each) =>
    [...each.matchAll(CONTENT_FOLDER)].flatMap(({ 0: folder, index }) => [
      each.slice(index),
      each.slice(index + folder.length),
    ]),
  );
  return [...keys.slice(1), ...published];
}
