import picomatch from 'picomatch';
import { type Command, commandName, isSubcommandOf } from '../../model/command.ts';
import type { Place, Report } from '../../model/diagnostic.ts';
import { didYouMean } from '../../text/near-match.ts';
import type { Reference } from '../../model/reference.ts';
import { groupId } from './groups.ts';

/** A name, a glob or `@group`, and where the user wrote it. */
export interface Selector extends Place {
  pattern: string;
}

export function selectCommands(reference: Reference, selectors: Selector[], report: Report): Reference {
  const chosen = new Set<Command>();
  for (const { pattern, ...place } of selectors) {
    const found = reference.commands.filter(matcherOf(pattern));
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

function matcherOf(pattern: string): (command: Command) => boolean {
  if (pattern.startsWith('@')) return ({ group }) => group === groupId(pattern.slice(1));
  const wanted = commandName(pattern);
  if (/[*?[]/.test(wanted)) {
    const matches = picomatch(wanted, { nonegate: true });
    return ({ name }) => matches(name);
  }
  return ({ name, slug }) =>
    name === wanted || slug === pattern.toLowerCase() || isSubcommandOf(name, wanted);
}
