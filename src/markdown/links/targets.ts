import { unique } from '../../text/data.ts';
import type { Command } from '../../model/command.ts';
import type { Reference } from '../../model/reference.ts';
import { routeKey, routes } from '../../model/urls.ts';
import { indexFiles } from './files.ts';
import { everyNode } from '../../model/argument.ts';
import type { Target } from './target.ts';

export interface Targets {
  /** By `routeKey`, aliases included. */
  byRoute: Map<string, Target>;
  /** By the `routeKey` of a page's path in the source, and by that with `#anchor` for a shared file's headings. */
  byFile: Map<string, Target>;
  /** Each alias that no page has taken, and the route that it leads to. */
  redirects: [from: string, to: string][];
}

export function indexTargets(reference: Reference): Targets {
  const { pages, ...routed } = indexRoutes(reference);
  return { ...routed, byFile: indexFiles(reference, pages, routed.byRoute) };
}

export function indexRoutes({
  commands,
  guides,
  groups,
}: Reference): Omit<Targets, 'byFile'> & { pages: Target[] } {
  const pages: Target[] = [
    ...commands.map((page) => ({ route: routes.command(page.slug), page })),
    ...guides.map((page) => ({ route: page.route, page })),
  ];
  const listings = [
    routes.home,
    routes.guides,
    routes.versions,
    routes.categories,
    routes.metadata,
    routes.llms,
    routes.llmsFull,
    ...unique(commands.flatMap(versionRoutesOf)),
    ...groups.map(({ id }) => routes.group(id)),
    ...unique(commands.flatMap(({ aclCategories }) => aclCategories)).map(routes.category),
  ];
  const index: Target = { route: routes.commands, anchors: groups.map(({ id }) => id) };
  const byRoute = new Map(
    [index, ...listings.map((route): Target => ({ route })), ...pages].map((target) => [
      routeKey(target.route),
      target,
    ]),
  );
  const redirects: Targets['redirects'] = [];
  for (const target of pages) {
    for (const alias of (target.page?.aliases ?? []).filter((route) => !isReserved(route))) {
      if (byRoute.has(routeKey(alias))) continue;
      byRoute.set(routeKey(alias), target);
      redirects.push([alias, target.route]);
    }
  }
  return { byRoute, pages, redirects };
}

function versionRoutesOf({ module, since, deprecatedSince, history, arguments: list }: Command): string[] {
  const changes = [...history.map(({ version }) => version), ...everyNode(list).map((one) => one.since)];
  return unique([since, deprecatedSince, ...changes]).flatMap((version) =>
    version ? routes.version(version, module) : [],
  );
}

function isReserved(route: string): boolean {
  const own = [
    routes.versions,
    routes.compatibility,
    routes.taskIndex,
    routes.guideIndexes,
    routes.searchNotes,
    routes.asset(''),
    routes.notFound,
    routes.nameIndex,
  ];
  return own.some((prefix) => route.startsWith(prefix));
}
