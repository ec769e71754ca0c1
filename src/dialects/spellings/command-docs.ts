import { decodeCommandReply } from '../../formats/command-reply.ts';
import { commandName } from '../../model/command.ts';
import { type Data, isData, listOf, textOf, withoutEmpty } from '../../text/data.ts';
import { LIMITS } from '../../model/limits.ts';
import { emptyLayer, type Layer } from '../layer.ts';
import { keySpecFlags } from './server-source.ts';

const NUMBERS = [
  'key_spec_index',
  'index',
  'startfrom',
  'lastkey',
  'keystep',
  'limit',
  'keynumidx',
  'firstkey',
];
/** Where a folder has these, its words stand. */
const WORDING = ['summary', 'complexity', 'group'];

/**
 * The replies to COMMAND and COMMAND DOCS as a layer in redis-doc's spelling. `earlier` are the layers
 * that it will lie over: the server decides what each command takes, and they keep their wording.
 */
export function serverLayer(file: string, info: unknown[], docs: unknown[], earlier: Layer[] = []): Layer {
  const described = new Map(docsEntries(docs, 0));
  const layer = { ...emptyLayer(), exhaustive: true };
  for (const [name, facts] of infoEntries(info)) {
    const worded = WORDING.filter((key) =>
      earlier.some(({ entries }) => entries.get(name)?.metadata[key] !== undefined),
    );
    const told = Object.entries(described.get(name) ?? {}).filter(([key]) => !worded.includes(key));
    const cleared = described.has(name)
      ? { arguments: null, history: null, key_specs: null, command_flags: null }
      : {};
    layer.entries.set(name, {
      metadata: { ...cleared, ...Object.fromEntries(told), ...facts },
      origin: { file },
    });
  }
  return layer;
}

export function infoEntries(reply: unknown[]): [string, Data][] {
  return decodeCommandReply(reply).map(({ name, arity, flags, categories, tips, keySpecs }) => {
    const facts = withoutEmpty({
      arity: Number.isInteger(arity) ? arity : undefined,
      command_flags: filled(flags),
      acl_categories: filled(categories),
      hints: filled(tips),
      key_specs: filled(keySpecs.map(keySpec)),
    });
    return [commandName(name), facts];
  });
}

function docsEntries(list: unknown[], depth: number): [string, Data][] {
  return Object.entries(depth > LIMITS.argumentLevels ? {} : mapOf(list)).flatMap(
    ([name, fields]): [string, Data][] => {
      const { subcommands, arguments: given, reply_schema: _schema, ...rest } = mapOf(fields);
      const metadata = withoutEmpty({
        ...rest,
        arguments: filled(listOf(given).map((part) => argument(part, 0))),
      });
      return [[commandName(name), metadata], ...docsEntries(listOf(subcommands), depth + 1)];
    },
  );
}

function argument(fields: unknown, depth: number): Data {
  const { flags, arguments: parts, ...rest } = mapOf(fields);
  // One level past the limit is kept, so that validation names it.
  const inner = depth > LIMITS.argumentLevels ? [] : listOf(parts).map((part) => argument(part, depth + 1));
  return withoutEmpty({
    ...rest,
    ...Object.fromEntries(listOf(flags).map((flag) => [String(flag), true])),
    arguments: filled(inner),
  });
}

function keySpec(fields: unknown): Data {
  const { flags, begin_search: begin, find_keys: find, ...rest } = mapOf(fields);
  const search = (given: unknown): Data => ({ ...mapOf(given), spec: mapOf(mapOf(given).spec) });
  return { ...rest, begin_search: search(begin), find_keys: search(find), ...keySpecFlags(listOf(flags)) };
}

/** RESP2 sends a map as a flat list of keys and values. A reply saved from RESP3 has objects. */
function mapOf(flat: unknown): Data {
  if (isData(flat)) return flat;
  const list = listOf(flat);
  const pairs = list.flatMap((key, index) =>
    index % 2 === 0 ? [[textOf(key) ?? '', list[index + 1]] as const] : [],
  );
  return Object.fromEntries(
    pairs.map(([key, value]) => [
      key,
      NUMBERS.includes(key) && typeof value === 'string' ? Number(value) : value,
    ]),
  );
}

function filled<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}
