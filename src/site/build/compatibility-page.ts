import type { Command } from '../../model/command.ts';
import { summarize, summarizeProbe } from '../../model/compatibility.ts';
import { supportFinder } from '../../model/support.ts';
import { unique } from '../../text/data.ts';
import type { FinishedReference } from '../../model/finished.ts';
import type { CompatibilityPage } from '../page-data.ts';
import { routeOf, routes } from '../../model/urls.ts';

export function compatibilityPages(
  { compatibility, commands, groups, guides }: FinishedReference,
  unlistedRoutes: Set<string>,
): CompatibilityPage[] {
  if (compatibility.length === 0) return [];
  const finders = compatibility.map(supportFinder);
  const rowOf = (command: Command | string): CompatibilityPage['sections'][number]['rows'][number] => ({
    ...(typeof command === 'string'
      ? { label: command }
      : { label: command.name, route: routes.command(command.slug) }),
    support: finders.map((find) => find(command)),
  });
  const titles = new Map([
    ...commands.map((command) => [routeOf(command), command.name] as const),
    ...guides.map((guide) => [routeOf(guide), guide.title] as const),
  ]);
  const members = Map.groupBy(commands, ({ group }) => group);
  const extra = unique(compatibility.flatMap((server) => server.extra)).sort();
  const sections = [
    ...groups.map(({ id, title }) => ({
      id,
      title,
      rows: (members.get(id) ?? []).map(rowOf),
    })),
    { id: 'not-in-this-reference', title: 'Not in this reference', rows: extra.map(rowOf) },
  ];
  return [
    {
      kind: 'compatibility',
      route: routes.compatibility,
      title: 'Compatibility',
      description: compatibility.some(({ options }) => options)
        ? 'What each server did when its options were tried, and what it declares in its reply to `COMMAND`.'
        : 'What each server declares in its reply to `COMMAND`. This is not a test of behaviour.',
      servers: compatibility.map((server) => ({
        name: server.name,
        product: server.product,
        summary: summarize(server),
        tried: summarizeProbe(server),
        divergences: (server.examples?.differs ?? [])
          .filter(({ page }) => !unlistedRoutes.has(page))
          .map((found) => ({
            ...found,
            title: titles.get(found.page),
          })),
      })),
      sections: sections.filter(({ rows }) => rows.length > 0),
    },
  ];
}
