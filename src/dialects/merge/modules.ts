import type { Command } from '../../model/command.ts';
import type { Group } from '../../model/reference.ts';
import { segment } from '../../model/urls.ts';
import type { Layer } from '../layer.ts';
import { GROUP_TITLES, SERVER_GROUPS } from './group-titles.ts';

/** The share of a prefix's commands that a group must hold to stand for the whole module. */
const NEARLY_ALL = 0.75;

/**
 * Modules name their commands `PREFIX.NAME`. Where the metadata does not say which module that is, it
 * has the title of a group that is plainly the module's, or else is called by its prefix.
 */
export function withModules(commands: Command[], groups: Group[], described: Layer['groups']): Command[] {
  const names = new Set(commands.map(({ name }) => name));
  const prefixOf = ({ name }: Command): string | undefined => {
    const prefix = /^([^ .]+)\./.exec(name)?.[1];
    // GET.WATCH is a variant of GET.
    return prefix !== undefined && names.has(prefix) ? undefined : prefix;
  };
  const byPrefix = Map.groupBy(commands, prefixOf);
  const servers = new Set([...SERVER_GROUPS, ...(byPrefix.get(undefined) ?? []).map(({ group }) => group)]);
  const titles = new Map(
    groups
      .filter((group) => !servers.has(group.id) && (described.has(group.id) || !changesUrls(group)))
      .map(({ id, title }) => [id, title]),
  );
  const modules = new Map<string | undefined, string>();
  for (const [prefix, members] of byPrefix) {
    if (prefix === undefined) continue;
    const stated = members.find(({ module }) => module)?.module;
    modules.set(prefix, stated ?? titles.get(mainGroupOf(members)) ?? prefix);
  }
  return commands.map((command) => ({
    ...command,
    module: command.module ?? modules.get(prefixOf(command)),
  }));
}

function mainGroupOf(members: Command[]): string {
  const shares = [...Map.groupBy(members, ({ group }) => group)];
  return shares.find(([, inGroup]) => inGroup.length >= members.length * NEARLY_ALL)?.[0] ?? 'other';
}

/** A module's name is in the URLs of its versions, and those of `bf` are `/versions/bf-1.0.0/`. */
function changesUrls({ id, title }: Group): boolean {
  return title === GROUP_TITLES[id] && segment(title) !== id;
}
