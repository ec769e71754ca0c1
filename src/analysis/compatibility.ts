import { type Argument, tokensOf } from '../model/argument.ts';
import type { Command } from '../model/command.ts';
import type { Compatibility, Difference, Gap } from '../model/compatibility.ts';
import { unique } from '../text/data.ts';
import type { Reference } from '../model/reference.ts';

/** `declared` are the commands as the server describes them. */
export function compareWithServer(
  { commands, omitted }: Pick<Reference, 'commands' | 'omitted'>,
  declared: Command[],
): Omit<Compatibility, 'name' | 'product'> {
  const onServer = new Map(declared.map((command) => [command.name, command]));
  const parentOf = (name: string): string => name.split(' ')[0] ?? '';
  const parents = (list: Command[]): Set<string> =>
    new Set(list.filter(({ name }) => name.includes(' ')).map(({ name }) => parentOf(name)));
  const [itemized, containers] = [parents(declared), parents(commands)];
  // A server may list `ACL CAT` and no `ACL`, or `ACL` and none of its subcommands.
  const has = ({ name }: Command): boolean => onServer.has(name) || itemized.has(name);
  const mayHave = ({ name }: Command): boolean =>
    name.includes(' ') && onServer.has(parentOf(name)) && !itemized.has(parentOf(name));
  const known = new Set([...commands.map(({ slug }) => slug), ...omitted]);
  const names = (list: Command[]): string[] => list.map(({ name }) => name);
  return {
    supported: names(commands.filter(has)),
    missing: names(commands.filter((command) => !has(command) && !mayHave(command))),
    unconfirmed: names(commands.filter((command) => !has(command) && mayHave(command))),
    extra: names(declared.filter(({ name, slug }) => !known.has(slug) && !containers.has(name))),
    differences: commands.flatMap((command) => differenceOf(command, onServer.get(command.name)) ?? []),
  };
}

export function gapBetween(expected: string[], found: string[]): Gap | undefined {
  const gap = {
    missing: unique(expected).filter((item) => !found.includes(item)),
    extra: unique(found).filter((item) => !expected.includes(item)),
  };
  return gap.missing.length + gap.extra.length > 0 ? gap : undefined;
}

/** Only what both sides report is compared. */
function differenceOf(command: Command, twin: Command | undefined): Difference | undefined {
  if (!twin) return undefined;
  const flagsOf = ({ flags }: Command): string[] => flags.filter((flag) => flag !== 'module');
  const describes = ({ arguments: list, summary, syntax, module }: Command): boolean =>
    list.length > 0 || (summary !== '' && syntax === undefined && module === undefined);
  const { arity: reference } = command;
  const { arity: server } = twin;
  const difference = {
    arity: reference && server && reference !== server ? { reference, server } : undefined,
    flags:
      command.flags.length > 0 && twin.flags.length > 0
        ? gapBetween(flagsOf(command), flagsOf(twin))
        : undefined,
    options:
      describes(command) && describes(twin)
        ? gapBetween(optionsOf(command.arguments, twin), optionsOf(twin.arguments, command))
        : undefined,
  };
  return Object.values(difference).some(Boolean) ? { command: command.name, ...difference } : undefined;
}

/** A required choice of keywords is a value, not options, if the other side spells out none of it. */
function optionsOf(list: Argument[], other: Command): string[] {
  const upper = (tokens: string[]): string[] => tokens.map((token) => token.toUpperCase()).filter(Boolean);
  const theirs = upper(tokensOf(other.arguments));
  return list.flatMap(({ token = '', type, optional, arguments: parts }) => {
    const isValue =
      type === 'oneof' && (!optional || token !== '') && parts.every((part) => part.type === 'pure-token');
    const isFreeForm = isValue && !upper(tokensOf(parts)).some((keyword) => theirs.includes(keyword));
    return [...upper([token]), ...(isFreeForm ? [] : optionsOf(parts, other))];
  });
}
