import { decodeCommandReply } from '../formats/command-reply.ts';
import { commandName } from '../model/command.ts';
import { listOf } from '../text/data.ts';
import type { Catalog } from './catalog.ts';
import KNOWN_HINTS from './replay/known-hints.json' with { type: 'json' };

// The tips that Redis defines.
export const ANY_OUTPUT = 'nondeterministic_output';
export const ANY_ORDER = 'nondeterministic_output_order';

// Our own hints, beside the server's tips.
export const STORES_PAIRS = 'stores_pairs';
export const MAY_WAIT = 'may_wait';
export const DESCRIBES_SERVER = 'describes_server';
export const KEYLESS_READ = 'keyless_read';

/** The last two are from before Redis 7, which has tips for them. */
const HINT_OF_MARK = new Map([
  ['blocking', MAY_WAIT],
  ['@hash', STORES_PAIRS],
  ['@sortedset', STORES_PAIRS],
  ['random', ANY_OUTPUT],
  ['sort_for_script', ANY_ORDER],
]);

const KNOWN = Object.entries(KNOWN_HINTS).map(([hint, names]) => ({
  hint,
  names: new Set(names.split(' ').map(commandName)),
}));

/** The hints of a well-known command, such as `SMEMBERS` or `OBJECT FREQ`. Many servers declare none. */
export function knownHints(name: string): string[] {
  return KNOWN.filter(({ names }) => names.has(name)).map(({ hint }) => hint);
}

/** What a server declares of each command that tells how its reply may vary. */
export function hintsIn({ info, docs }: Catalog): Map<string, string[]> {
  const groups = new Map(docs instanceof Error ? [] : groupsIn(docs));
  return new Map(
    decodeCommandReply(info).map(({ name, flags, firstKey, categories, tips }) => {
      const marks = [...flags, ...categories].map(String);
      const hints = [...tips.map(String), ...marks.flatMap((mark) => HINT_OF_MARK.get(mark) ?? [])];
      const isAboutData = ['@keyspace', '@write', 'movablekeys'].some((mark) => marks.includes(mark));
      if (!isAboutData && groups.get(name) === 'server') hints.push(DESCRIBES_SERVER);
      if (!isAboutData && firstKey === 0 && !marks.includes('@transaction')) hints.push(KEYLESS_READ);
      return [commandName(name), hints];
    }),
  );
}

/** COMMAND DOCS gives each map as a list of keys and values in turn. */
function groupsIn(docs: unknown[]): [name: string, group: unknown][] {
  return docs.flatMap((name, index) => {
    if (index % 2 === 1) return [];
    const fields = listOf(docs[index + 1]);
    const field = (key: string): unknown =>
      fields.includes(key) ? fields[fields.indexOf(key) + 1] : undefined;
    return [[String(name), field('group')], ...groupsIn(listOf(field('subcommands')))];
  });
}
