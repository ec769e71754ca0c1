import { type Command, compareText } from '../../model/command.ts';
import { capitalised, unique } from '../../text/data.ts';
import { oneLine } from '../../text/escape.ts';
import type { Group } from '../../model/reference.ts';
import { segment } from '../../model/urls.ts';
import type { Layer } from '../layer.ts';
import { GROUP_TITLES } from './group-titles.ts';

/** A character that is part of a name, as in `C++`, and does not merely part its words. */
const SYMBOL = /[^\p{L}\p{M}\p{N}\s_.,:()/'"-]/gu;
const SYMBOL_NAMES: Record<string, string> = { '+': 'plus', '#': 'sharp', '&': 'and', '*': 'star' };

/** `sorted_set`, `Sorted Set` and `sorted-set` are one group. */
export function groupId(name: string): string {
  return segment(name.replaceAll('_', '-'));
}

/** The id of a group whose plain id is another's too: `c-plus-plus` beside `c-sharp`. */
export function distinctGroupId(name: string): string {
  return groupId(name.replace(SYMBOL, (symbol) => ` ${SYMBOL_NAMES[symbol] ?? symbol.codePointAt(0)} `));
}

/** Gives each command its final group. `written` has the groups as the source spells them, by command. */
export function sortIntoGroups(
  commands: Command[],
  written: Map<string, string | undefined>,
  described: Layer['groups'],
): { commands: Command[]; groups: Group[] } {
  const names = unique(commands.flatMap(({ name }) => written.get(name) ?? []));
  const ids = idsOf(names);
  const sorted = commands.map((command) => {
    const group = ids.get(written.get(command.name)) ?? command.group;
    return group === command.group
      ? command
      : { ...command, group, metadata: { ...command.metadata, group } };
  });
  const spellings = Map.groupBy(names, (name) => ids.get(name));
  const groups = unique(sorted.map(({ group }) => group)).map((id) => ({
    id,
    title:
      described.get(id)?.title ??
      (names.length === 0 ? 'All commands' : titleOf(id, spellings.get(id) ?? [])),
    description: described.get(id)?.description,
  }));
  groups.sort((a, b) => compareText(a.title.toLowerCase(), b.title.toLowerCase()));
  return { commands: sorted, groups };
}

function idsOf(names: string[]): Map<string | undefined, string> {
  return new Map(
    [...Map.groupBy(names, groupId)].flatMap(([id, alike]) => {
      const collide = unique(alike.map(distinctGroupId)).length > 1;
      return alike.map((name) => [name, collide ? distinctGroupId(name) : id] as const);
    }),
  );
}

/** A name that someone styled stands as written. An identifier gets its well-known title, or a capital. */
function titleOf(id: string, spellings: string[]): string {
  const known = Object.hasOwn(GROUP_TITLES, id) ? GROUP_TITLES[id] : undefined;
  const identifier = known === undefined ? /^[\p{Ll}\p{N}\s_.-]*$/u : /^([a-z\s_-]*|\w*)$/;
  const styled = spellings.find((name) => !identifier.test(name));
  if (styled !== undefined) return oneLine(styled.replaceAll('_', ' '));
  return known ?? capitalised(id.replaceAll('-', ' '));
}
