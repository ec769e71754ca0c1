import { createMemory, type Memory } from '../../cache/unchanged-pages.ts';
import { shownServers, supportFinder } from '../../model/support.ts';
import { describeCluster } from '../../grammar/cluster.ts';
import { listOf } from '../../text/data.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { isListed } from '../../model/listed.ts';
import type { CommandPage } from '../page-data.ts';
import { routes } from '../../model/urls.ts';
import { textAfterSummary } from '../../outputs/after-summary.ts';
import { lenderFinder } from './lenders.ts';
import { relatedFinder } from './related.ts';
import { linkTo, rowOf, sidebarOf } from './rows.ts';
import { sourceLinks } from './source-links.ts';
import { parentName } from '../../model/command.ts';

export function commandPages(
  { commands, groups, compatibility }: FinishedReference,
  editUrl?: string,
  memory: Memory = createMemory(),
): CommandPage[] {
  const inLists = commands.filter(isListed);
  const byName = new Map(inLists.map((command) => [command.name, command]));
  const children = Map.groupBy(inLists, ({ name }) => parentName(name));
  const finders = shownServers(compatibility).map(supportFinder);
  const relatedTo = relatedFinder(inLists, memory);
  const lendersOf = lenderFinder((name) => byName.get(name), memory);
  const members = Map.groupBy(commands, ({ group }) => group);

  return groups.flatMap(({ id, title }) => {
    const heading = { label: title, route: routes.group(id) };
    const listed = (members.get(id) ?? []).filter((member) => !member.hidden && isListed(member));
    const links = listed.map(linkTo);
    return (members.get(id) ?? []).map((finished): CommandPage => {
      const {
        metadata,
        methods,
        origin: _o,
        replies: _r,
        assets: _a,
        mentions: _n,
        page,
        body,
        confirmed,
        ...command
      } = finished;
      const route = routes.command(command.slug);
      const parent = byName.get(parentName(finished.name));
      const subcommands = children.get(command.name) ?? [];
      return {
        kind: 'command',
        route,
        title: command.name,
        description: command.summary,
        markdown: textAfterSummary(body, command.summary),
        confirmed,
        command,
        lenders: lendersOf(finished),
        cluster: describeCluster(command, listOf(metadata.hints).map(String)),
        hasMethods: methods !== undefined,
        support: finders.map((find) => find(finished)),
        sidebar: sidebarOf(heading, links, route),
        breadcrumbs: [
          { label: 'Commands', route: routes.commands },
          heading,
          ...(parent ? [linkTo(parent)] : []),
        ],
        ...sourceLinks(page, editUrl),
        subcommands: subcommands.map((subcommand) => rowOf(subcommand)),
        related: relatedTo(finished, listed)
          .filter((other) => !subcommands.includes(other))
          .map((other) => rowOf(other)),
      };
    });
  });
}
