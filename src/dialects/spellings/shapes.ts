import { isCommandReply } from '../../formats/command-reply.ts';
import type { JsonFile } from '../../formats/json.ts';
import { commandName } from '../../model/command.ts';
import { type Data, isData, listOf, textOf } from '../../text/data.ts';
import { infoEntries } from './command-docs.ts';
import { lettersOf, withSnakeKeys } from './keys.ts';

type Path = (string | number)[];

/** What a file has in the place of one command, still in its own spelling. */
export interface Written {
  /** As written, without its container. Absent if the entry has none. */
  key?: string;
  value: unknown;
  path: Path;
  /** Known already for the outermost keys, which may repeat. */
  line?: number;
  record?: boolean;
}

export interface Found extends Written {
  name: string;
  /** The server keeps it for its own use. */
  internal: boolean;
}

/** How a file can hold its commands. The first shape that fits is taken. */
const SHAPES: ((json: JsonFile) => Written[] | undefined)[] = [infoReply, list, wrappedList, oneRecord, map];

/** Each command of a file and then its subcommands, or nothing if the file has no known shape. */
export function entriesIn(json: JsonFile): Found[] | undefined {
  for (const shape of SHAPES) {
    const entries = shape(json);
    if (entries) return entries.flatMap((entry) => withSubcommands(entry));
  }
  return undefined;
}

/** `[["get", 2, ["readonly"], ...]]`: a saved reply to COMMAND. */
function infoReply({ value }: JsonFile): Written[] | undefined {
  if (!isCommandReply(value)) return undefined;
  return value.flatMap((row, index) =>
    infoEntries([row]).map(([key, facts]) => ({ key, value: facts, path: [index] })),
  );
}

/** `[{"name": "GET"}]` */
function list({ value }: JsonFile): Written[] | undefined {
  return isRecordList(value) ? recordsOf(value, []) : undefined;
}

/** `{"version": 1, "commands": [{"name": "GET"}]}` */
function wrappedList({ value }: JsonFile): Written[] | undefined {
  const [only, ...others] = Object.entries(isData(value) ? value : {}).filter(
    ([, part]) => typeof part === 'object',
  );
  if (!only || others.length > 0 || !isRecordList(only[1])) return undefined;
  const isOneCommand = nameOf(value) !== undefined && !/^commands$/i.test(only[0]);
  return isOneCommand ? undefined : recordsOf(only[1], [only[0]]);
}

/** `{"name": "GET"}` */
function oneRecord({ value }: JsonFile): Written[] | undefined {
  const key = nameOf(value);
  return key === undefined ? undefined : [{ key, value, path: [], line: 1, record: true }];
}

/** `{"GET": {}}` */
function map({ value, keys }: JsonFile): Written[] | undefined {
  if (!isData(value)) return undefined;
  return keys()
    .filter(({ key }) => key !== '$schema')
    .map(({ key, line }) => ({ key, value: value[key], path: [key], line }));
}

function withSubcommands(entry: Written, parent?: Found): Found[] {
  const fields = isData(entry.value) ? entry.value : {};
  const { container, is_internal: isInternal, internal } = withSnakeKeys(fields);
  const found: Found = {
    ...entry,
    name: fullName(entry.key ?? '', parent?.name ?? textOf(container) ?? ''),
    internal:
      parent?.internal === true || isInternal === true || (entry.record === true && internal === true),
  };
  const listKey = Object.keys(fields).find((key) => lettersOf(key) === 'subcommands');
  if (listKey === undefined) return [found];
  const { [listKey]: nested, ...own } = fields;
  const path = [...entry.path, listKey];
  const children = isRecordList(nested)
    ? recordsOf(nested, path)
    : Object.entries(isData(nested) ? nested : {})
        .filter(([, value]) => isData(value))
        .map(([key, value]) => ({ key, value, path: [...path, key], line: entry.line }));
  if (children.length === 0) return [found];
  return [{ ...found, value: own }, ...children.flatMap((child) => withSubcommands(child, found))];
}

function isRecordList(value: unknown): value is unknown[] {
  return listOf(value).some((item) => nameOf(item) !== undefined);
}

function recordsOf(items: unknown[], path: Path): Written[] {
  return items.map((value, index) => ({ key: nameOf(value), value, path: [...path, index], record: true }));
}

function nameOf(record: unknown): string | undefined {
  const { name, command }: Data = isData(record) ? withSnakeKeys(record) : {};
  return [name, command].find((text) => typeof text === 'string');
}

function fullName(key: string, container: string): string {
  const [name, prefix] = [commandName(key), commandName(container)];
  return prefix === '' || name.startsWith(`${prefix} `) ? name : `${prefix} ${name}`;
}
