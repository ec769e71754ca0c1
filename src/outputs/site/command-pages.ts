import { supportFinder } from '../../model/compatibility.ts';
import { unique } from '../../model/data.ts';
import { hostedFileUrl } from '../../model/document.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import type { CommandPage } from '../../model/pages.ts';
import { readSession } from '../../model/session.ts';
import { routes } from '../../model/urls.ts';
import { linkTo, rowOf, sidebarOf } from './rows.ts';

const MOST_RELATED = 8;
const FEWEST_RELATED = 3;

export function commandPages({ commands, groups, compatibility }: FinishedReference): CommandPage[] {
  const byName = new Map(commands.map((command) => [command.name, command]));
  const children = Map.groupBy(commands, parentName);
  const finders = compatibility.map(supportFinder);
  const relatedTo = relatedFinder(commands);
  const members = Map.groupBy(commands, ({ group }) => group);

  return groups.flatMap(({ id, title }) => {
    const heading = { label: title, route: routes.group(id) };
    const listed = (members.get(id) ?? []).filter(({ hidden }) => !hidden);
    const links = listed.map(linkTo);
    return (members.get(id) ?? []).map((finished): CommandPage => {
      const {
        metadata: _m,
        origin: _o,
        replies: _r,
        assets: _a,
        mentions: _n,
        page,
        body,
        ...command
      } = finished;
      const route = routes.command(command.slug);
      const parent = byName.get(parentName(finished));
      const subcommands = children.get(command.name) ?? [];
      return {
        kind: 'command',
        route,
        title: command.name,
        description: command.summary,
        markdown: body,
        command,
        support: finders.map((find) => find(command.name)),
        example: exampleCall(finished),
        sidebar: sidebarOf(heading, links, route),
        breadcrumbs: [
          { label: 'Commands', route: routes.commands },
          heading,
          ...(parent ? [linkTo(parent)] : []),
        ],
        sourceUrl: page?.hosted && hostedFileUrl(page.hosted),
        subcommands: subcommands.map((subcommand) => rowOf(subcommand)),
        related: relatedTo(finished, listed)
          .filter((other) => !subcommands.includes(other))
          .map((other) => rowOf(other)),
      };
    });
  });
}

/** The fullest call of the command in its own examples that fits a field. */
function exampleCall({ name, body }: FinishedCommand): string | undefined {
  const blocks = [...body.matchAll(/^```(?:redis-)?cli\b.*\n([^]*?)^```/gm)];
  const calls = blocks
    .flatMap(([, code = '']) => readSession(code))
    .filter(({ prompt, text }) => prompt && `${text} `.startsWith(`${name} `));
  const words = (text: string): number => text.split(' ').length;
  return calls
    .map(({ text }) => text)
    .filter(({ length }) => length <= 70)
    .sort((a, b) => words(b) - words(a))[0];
}

function parentName({ name }: FinishedCommand): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(' ')));
}

/** The commands that a page links to, then those of its group that link to it, then its neighbours. */
function relatedFinder(
  commands: FinishedCommand[],
): (command: FinishedCommand, group: FinishedCommand[]) => FinishedCommand[] {
  const byRoute = new Map(commands.map((command) => [routes.command(command.slug), command]));
  const mentions = commands.flatMap((from) =>
    from.mentions.map((route) => ({ from, to: byRoute.get(route) })),
  );
  const incoming = Map.groupBy(mentions, ({ to }) => to);
  return (command, group) => {
    const linked = command.mentions.flatMap((route) => byRoute.get(route) ?? []);
    const linking = (incoming.get(command) ?? [])
      .map(({ from }) => from)
      .filter((other) => other.group === command.group);
    const wanted = (other: FinishedCommand): boolean => other !== command && !other.hidden;
    const found = unique([...linked, ...linking]).filter(wanted);
    if (found.length >= FEWEST_RELATED) return found.slice(0, MOST_RELATED);
    const at = Math.max(0, group.indexOf(command));
    const neighbours = [1, -1, 2, -2, 3, -3].flatMap((step) => group[at + step] ?? []);
    return unique([...found, ...neighbours])
      .filter(wanted)
      .slice(0, FEWEST_RELATED);
  };
}
