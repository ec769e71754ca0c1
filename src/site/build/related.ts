import { distance } from 'fastest-levenshtein';
import type { Memory } from '../../cache/unchanged-pages.ts';
import { once, unique } from '../../text/data.ts';
import type { FinishedCommand } from '../../model/finished.ts';
import { routes } from '../../model/urls.ts';

const MOST_RELATED = 8;
const ALIKE = 3;
/** In a huge group, only so many neighbours on each side are compared. */
const REACH = 40;

/**
 * Related commands: those that a page links to, those of its group with the likest names, and those
 * of its group that link to it. Deprecated ones come last.
 */
export function relatedFinder(
  commands: FinishedCommand[],
  memory: Memory,
): (command: FinishedCommand, group: FinishedCommand[]) => FinishedCommand[] {
  const byRoute = new Map(commands.map((command) => [routes.command(command.slug), command]));
  const mentions = commands.flatMap((from) =>
    from.mentions.map((route) => ({ from, to: byRoute.get(route) })),
  );
  const incoming = Map.groupBy(mentions, ({ to }) => to);
  // For each member of a group, the places in it of those with the likest names.
  const likestIn = once((group: FinishedCommand[]) => {
    const members = group.map(({ name, deprecated }) => ({ name, deprecated }));
    return memory.recall(memory.hash('likest', members), () =>
      members.map((one) => likestTo(one.name, members)),
    );
  });
  return (command, group) => {
    const wanted = (other: FinishedCommand): boolean => other !== command && !other.hidden;
    const linked = command.mentions.flatMap((route) => byRoute.get(route) ?? []);
    const linking = (incoming.get(command) ?? [])
      .map(({ from }) => from)
      .filter((other) => other.group === command.group);
    const likest = likestIn(group)[group.indexOf(command)] ?? likestTo(command.name, group);
    return unique([...linked, ...likest.flatMap((place) => group[place] ?? []), ...linking])
      .filter(wanted)
      .sort((a, b) => Number(a.deprecated) - Number(b.deprecated))
      .slice(0, MOST_RELATED);
  };
}

function likestTo(name: string, members: Pick<FinishedCommand, 'name' | 'deprecated'>[]): number[] {
  const at = Math.max(
    0,
    members.findIndex((member) => member.name === name),
  );
  const first = Math.max(0, at - REACH);
  return members
    .slice(first, at + REACH)
    .map((other, index) => ({ name: other.name, deprecated: other.deprecated, place: first + index }))
    .filter((other) => other.name !== name && !other.deprecated)
    .map(({ name: other, place }) => ({ place, gap: distance(name, other) / (name.length + other.length) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, ALIKE)
    .map(({ place }) => place);
}
