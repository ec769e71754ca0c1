import picomatch from 'picomatch';
import { type Command, commandName, isSubcommandOf } from '../../model/command.ts';
import type { Place, Report } from '../../model/diagnostic.ts';
import { didYouMean } from '../../text/near-match.ts';
import type { Reference } from '../../model/reference.ts';
import { slugOf } from '../../model/urls.ts';
import { distinctGroupId, groupId } from './groups.ts';

/** A name, a glob or `@group`, and where the user wrote it. */
export interface Selector extends Place {
  pattern: string;
}

export function selectCommands(reference: Reference, selectors: Selector[], report: Report): Reference {
  const ids = new Set(reference.groups.map(({ id }) => id));
  const chosen = new Set<Command>();
  for (const { pattern, ...place } of selectors) {
    const found = reference.commands.filter(matcherOf(pattern, ids));
    found.forEach((command) => chosen.add(command));
    if (found.length > 0) continue;
    const known = pattern.startsWith('@')
      ? reference.groups.map(({ id }) => `@${id}`)
      : reference.commands.map(({ name }) => name);
    const hint =
      didYouMean(pattern, known) ?? 'Give a name, a glob such as "Z*", or a group such as @string.';
    report({ id: 'unknown-command', ...place, message: `"${pattern}" matches no command.`, hint });
  }
  const commands = reference.commands.filter((command) => chosen.has(command));
  const left = reference.commands.filter((command) => !chosen.has(command));
  return {
    ...reference,
    commands,
    groups: reference.groups.filter(({ id }) => commands.some(({ group }) => group === id)),
    omitted: [...reference.omitted, ...left.map(({ slug }) => slug)],
  };
}

/** Whether the selectors ask for a command that could not be read, going by its name and written group. */
export function wantedBy(selectors: Selector[]): (name: string, group: string) => boolean {
  return (name, written) =>
    selectors.length === 0 ||
    [groupId(written), distinctGroupId(written)].some((group) =>
      selectors.some(({ pattern }) =>
        matcherOf(pattern, new Set([group]))({ name, slug: slugOf(name), group }),
      ),
    );
}

function matcherOf(
  pattern: string,
  groups: Set<string>,
): (command: Pick<Command, 'name' | 'slug' | 'group'>) => boolean {
  if (pattern.startsWith('@')) {
    const distinct = distinctGroupId(pattern.slice(1));
    const id = groups.has(distinct) ? distinct : groupId(pattern.slice(1));
    return ({ group }) => group === id;
  }
  const wanted = commandName(pattern);
  if (/[*?[]/.test(wanted)) {
    const matches = picomatch(wanted, { nonegate: true });
    return ({ name }) => matches(name);
  }
  return ({ name, slug }) =>
    name === wanted || slug === pattern.toLowerCase() || isSubcommandOf(name, wanted);
}
