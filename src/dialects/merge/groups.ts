import { type Command, compareText } from '../../model/command.ts';
import { unique } from '../../text/data.ts';
import type { Group } from '../../model/reference.ts';
import { segment } from '../../model/urls.ts';
import type { Layer } from '../layer.ts';

/** Names that a capital first letter would misspell, for sources with no `groups.json`. */
const SPELLINGS = new Map([
  ['json', 'JSON'],
  ['pubsub', 'Pub/Sub'],
  ['hyperloglog', 'HyperLogLog'],
]);

/** `sorted_set`, `Sorted Set` and `sorted-set` are one group. */
export function groupId(name: string): string {
  return segment(name.replaceAll('_', '-'));
}

export function groupsOf(commands: Command[], described: Layer['groups']): Group[] {
  return unique(commands.map(({ group }) => group))
    .map((id) => ({
      id,
      title:
        described.get(id)?.title ??
        SPELLINGS.get(id) ??
        id.charAt(0).toUpperCase() + id.slice(1).replaceAll('-', ' '),
      description: described.get(id)?.description,
    }))
    .sort((a, b) => compareText(a.title.toLowerCase(), b.title.toLowerCase()));
}

/**
 * Modules name their commands `PREFIX.NAME`. Where the metadata does not say which module that is,
 * it takes the title of the group that most commands with the prefix are in.
 */
export function withModules(commands: Command[], groups: Group[]): Command[] {
  const prefixOf = ({ name }: Command): string | undefined => /^([^ .]+)\./.exec(name)?.[1];
  const modules = new Map<string | undefined, string | undefined>();
  for (const [prefix, members] of Map.groupBy(commands, prefixOf)) {
    if (prefix === undefined) continue;
    const [largest] = [...Map.groupBy(members, ({ group }) => group)].sort(
      (a, b) => b[1].length - a[1].length,
    );
    const title = largest?.[0] === 'other' ? prefix : groups.find(({ id }) => id === largest?.[0])?.title;
    modules.set(prefix, members.find(({ module }) => module)?.module ?? title);
  }
  return commands.map((command) => ({
    ...command,
    module: command.module ?? modules.get(prefixOf(command)),
  }));
}
