import { everyNode } from '../../model/argument.ts';
import { type Command, commandName, isAdministrative } from '../../model/command.ts';
import { type CommandInfo, decodeCommandReply } from '../../formats/command-reply.ts';
import { refuseEverywhere, type Sandbox } from '../sandbox.ts';
import KNOWN from './known-commands.json' with { type: 'json' };

/** What a server's reply to COMMAND says of one command. */
interface Declared {
  flags: string[];
  hasKeys: boolean;
}

const ABOUT_KEYS = namesIn(Object.values(KNOWN.keys).join(' '));
const HARMLESS = namesIn(KNOWN.harmless);
/** Servers flag some of these as mere reads or writes. FLUSHALL may save a file. */
const NEVER = namesIn(KNOWN.never);
const MODULE_ADMINISTRATION = /^\w+\._?(CONFIG|DEBUG)/;
const DATABASE_AFTER = new Map(Object.entries(KNOWN.databaseAfter));

const REACH_UNNAMED_KEYS = namesIn(KNOWN.reachUnnamedKeys.commands);
const KEYWORD_THAT_REACHES = new Map(Object.entries(KNOWN.reachUnnamedKeys.keywords));

/** What is known of a server that someone else started. */
interface Borrowed {
  /** How many were seen to be empty. */
  databases: number;
  allowsIndexes: boolean;
}

/**
 * Decides which calls a server with no ACL of ours may get. Some servers flag all that is no
 * write as `readonly`, so a command must also be well known, or have a key in the reference too.
 */
export function createScreen(info: unknown[], commands: Command[], borrowed?: Borrowed): Sandbox['refuse'] {
  const declared = new Map(decodeCommandReply(info).map(declarationOf));
  const vouched = new Set(commands.filter(isAboutKeys).map(({ name }) => name));
  return (call) => {
    const [name = '', sub] = call.map((word) => word.toUpperCase());
    const isIn = (names: Set<string>): boolean => names.has(name) || names.has(`${name} ${sub}`);
    const own = declared.get(`${name} ${sub}`) ?? declared.get(name);
    if (!own || /[\s\0]/.test(name)) return 'the server does not have it';

    const touchesKeys = own.hasKeys && (own.flags.includes('readonly') || own.flags.includes('write'));
    const isBarred = own.flags.includes('admin') || NEVER.has(name) || MODULE_ADMINISTRATION.test(name);
    const isData = !isBarred && (isIn(ABOUT_KEYS) || (isIn(vouched) && touchesKeys));
    const reason =
      isData || isIn(HARMLESS)
        ? undefined
        : 'only commands for keys are sent to a server that cmdref cannot confine';
    return refuseEverywhere(call) ?? reason ?? (borrowed && refuseOnBorrowed(call, borrowed));
  };
}

function refuseOnBorrowed(call: string[], { databases, allowsIndexes }: Borrowed): string | undefined {
  const [name = '', ...words] = call.map((word) => word.toUpperCase());
  const numbers = (DATABASE_AFTER.get(name) ?? []).map((position) => Number(call[position]));
  if (numbers.some((database) => database >= databases)) return 'that database was not seen to be empty';
  const keyword = KEYWORD_THAT_REACHES.get(name);
  if (REACH_UNNAMED_KEYS.has(name) || (keyword !== undefined && words.includes(keyword)))
    return "it could remove another client's keys";
  if (name.startsWith(KNOWN.indexes.prefix) && !allowsIndexes)
    return 'the server does not let cmdref list and drop search indexes';
  return undefined;
}

function declarationOf({ name, flags: written, firstKey, keySpecs }: CommandInfo): [string, Declared] {
  const flags = written.map((flag) => String(flag).toLowerCase());
  const hasKeys = firstKey > 0 || keySpecs.length > 0 || flags.includes('movablekeys');
  return [commandName(name), { flags, hasKeys }];
}

function isAboutKeys(command: Command): boolean {
  const hasKey =
    command.keySpecs.length > 0 || everyNode(command.arguments).some(({ type }) => type === 'key');
  return hasKey && !isAdministrative(command);
}

function namesIn(list: string): Set<string> {
  return new Set(list.split(' ').map(commandName));
}
