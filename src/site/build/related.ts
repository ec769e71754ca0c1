import { distance } from 'fastest-levenshtein';
import { unique } from '../../text/data.ts';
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
): (command: FinishedCommand, group: FinishedCommand[]) => FinishedCommand[] {
  const byRoute = new Map(commands.map((command) => [routes.command(command.slug), command]));
  const mentions = commands.flatMap((from) =>
    from.mentions.map((route) => ({ from, to: byRoute.get(route) })),
  );
  const incoming = Map.groupBy(mentions, ({ to }) => to);
  return (command, group) => {
    const wanted = (other: FinishedCommand): boolean => other !== command && !other.hidden;
    const linked = command.mentions.flatMap((route) => byRoute.get(route) ?? []);
    const linking = (incoming.get(command) ?? [])
      .map(({ from }) => from)
      .filter((other) => other.group === command.group);
    const at = Math.max(0, group.indexOf(command));
    const alike = group
      .slice(Math.max(0, at - REACH), at + REACH)
      .filter((other) => wanted(other) && !other.deprecated)
      .map((other) => ({
        other,
        gap: distance(command.name, other.name) / (command.name.length + other.name.length),
      }))
      .sort((a, b) => a.gap - b.gap);
    return unique([...linked, ...alike.slice(0, ALIKE).map(({ other }) => other), ...linking])
      .filter(wanted)
      .sort((a, b) => Number(a.deprecated) - Number(b.deprecated))
      .slice(0, MOST_RELATED);
  };
}
