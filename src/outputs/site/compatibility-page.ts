import { summarize, supportFinder } from '../../model/compatibility.ts';
import { unique } from '../../text/data.ts';
import type { FinishedReference } from '../../model/finished.ts';
import type { CompatibilityPage } from '../../site/page-data.ts';
import { routes } from '../../model/urls.ts';

export function compatibilityPages({
  compatibility,
  commands,
  groups,
}: FinishedReference): CompatibilityPage[] {
  if (compatibility.length === 0) return [];
  const finders = compatibility.map(supportFinder);
  const rowOf = (label: string, route?: string): CompatibilityPage['sections'][number]['rows'][number] => ({
    label,
    route,
    support: finders.map((find) => find(label)),
  });
  const members = Map.groupBy(commands, ({ group }) => group);
  const extra = unique(compatibility.flatMap((server) => server.extra)).sort();
  const sections = [
    ...groups.map(({ id, title }) => ({
      id,
      title,
      rows: (members.get(id) ?? []).map(({ name, slug }) => rowOf(name, routes.command(slug))),
    })),
    { id: 'not-in-this-reference', title: 'Not in this reference', rows: extra.map((name) => rowOf(name)) },
  ];
  return [
    {
      kind: 'compatibility',
      route: routes.compatibility,
      title: 'Compatibility',
      description: 'What each server declares in its reply to `COMMAND`. This is not a test of behaviour.',
      servers: compatibility.map((server) => ({
        name: server.name,
        product: server.product,
        summary: summarize(server),
      })),
      sections: sections.filter(({ rows }) => rows.length > 0),
    },
  ];
}
