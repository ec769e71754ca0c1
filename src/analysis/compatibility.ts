import type { Argument } from '../model/argument.ts';
import type { Command } from '../model/command.ts';
import type { Compatibility, Declaration, Difference, Gap } from '../model/compatibility.ts';
import type { Reference } from '../model/reference.ts';
import { slugOf } from '../model/urls.ts';
import { unique } from '../text/data.ts';

/** The part of a command that is compared. */
export function declarationOf(command: Command): Declaration {
  const { name, arity, flags, arguments: list, summary, syntax, module } = command;
  const tellsOptions = list.length > 0 || (summary !== '' && syntax === undefined && module === undefined);
  return { name, arity, flags, options: tellsOptions ? optionsOf(list) : undefined };
}

/** `declared` are the commands as the server describes them. */
export function compareWithServer(
  reference: Pick<Reference, 'commands' | 'omitted'>,
  declared: Declaration[],
): Omit<Compatibility, 'name' | 'product' | 'commands'> {
  const commands = reference.commands.map(declarationOf);
  const sharedFlags = flagsUsedBy(commands).intersection(flagsUsedBy(declared));
  const onServer = new Map(declared.map((command) => [command.name, command]));
  const parentOf = (name: string): string => name.split(' ')[0] ?? '';
  const parents = (list: Declaration[]): Set<string> =>
    new Set(list.filter(({ name }) => name.includes(' ')).map(({ name }) => parentOf(name)));
  const [itemized, containers] = [parents(declared), parents(commands)];
  // A server may list `ACL CAT` and no `ACL`, or `ACL` and none of its subcommands.
  const has = ({ name }: Declaration): boolean => onServer.has(name) || itemized.has(name);
  const mayHave = ({ name }: Declaration): boolean =>
    name.includes(' ') && onServer.has(parentOf(name)) && !itemized.has(parentOf(name));
  const known = new Set([...reference.commands.map(({ slug }) => slug), ...reference.omitted]);
  const names = (list: Declaration[]): string[] => list.map(({ name }) => name);
  return {
    supported: names(commands.filter(has)),
    missing: names(commands.filter((command) => !has(command) && !mayHave(command))),
    unconfirmed: names(commands.filter((command) => !has(command) && mayHave(command))),
    extra: names(declared.filter(({ name }) => !known.has(slugOf(name)) && !containers.has(name))),
    differences: commands.flatMap(
      (command) => differenceOf(command, onServer.get(command.name), sharedFlags) ?? [],
    ),
  };
}

export function gapBetween(expected: string[], found: string[]): Gap | undefined {
  const gap = {
    missing: unique(expected).filter((item) => !found.includes(item)),
    extra: unique(found).filter((item) => !expected.includes(item)),
  };
  return gap.missing.length + gap.extra.length > 0 ? gap : undefined;
}

/** Servers have flags of their own, and a flag that one side never uses says nothing of a command. */
function flagsUsedBy(commands: Declaration[]): Set<string> {
  return new Set(commands.flatMap(({ flags }) => flags).filter((flag) => flag !== 'module'));
}

/** Only what both sides report is compared. */
function differenceOf(
  command: Declaration,
  twin: Declaration | undefined,
  sharedFlags: Set<string>,
): Difference | undefined {
  if (!twin) return undefined;
  const flagsOf = ({ flags }: Declaration): string[] => flags.filter((flag) => sharedFlags.has(flag));
  const { arity: reference, options: ours } = command;
  const { arity: server, options: theirs } = twin;
  const difference = {
    arity: reference && server && reference !== server ? { reference, server } : undefined,
    flags:
      command.flags.length > 0 && twin.flags.length > 0
        ? gapBetween(flagsOf(command), flagsOf(twin))
        : undefined,
    options: ours && theirs && gapBetween(comparable(ours, theirs), comparable(theirs, ours)),
  };
  return Object.values(difference).some(Boolean) ? { command: command.name, ...difference } : undefined;
}

type Options = NonNullable<Declaration['options']>;

/** A choice of keywords is a value, not options, if the other side spells out none of it. */
function comparable(options: Options, other: Options): string[] {
  const theirs = new Set(other.flat());
  return options.filter((option) => !Array.isArray(option) || option.some((word) => theirs.has(word))).flat();
}

function optionsOf(list: Argument[]): Options {
  return list.flatMap(({ token = '', type, optional, arguments: parts }) => {
    const isValue =
      type === 'oneof' && (!optional || token !== '') && parts.every((part) => part.type === 'pure-token');
    const inner = optionsOf(parts);
    return [...(token === '' ? [] : [token.toUpperCase()]), ...(isValue ? [inner.flat()] : inner)];
  });
}
