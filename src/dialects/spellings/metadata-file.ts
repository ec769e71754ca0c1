import { type JsonFile, parseJson } from '../../formats/json.ts';
import { commandName } from '../../model/command.ts';
import { type Data, isData, unique } from '../../text/data.ts';
import {
  attempt,
  CmdrefError,
  type Place,
  type Problem,
  quietly,
  type Report,
} from '../../model/diagnostic.ts';
import { LIMITS, megabytes } from '../../model/limits.ts';
import type { Source } from '../../sources/source.ts';
import { decodeText } from '../../system/text.ts';
import type { Entry, Layer } from '../layer.ts';
import { looksLikeCommand } from './evidence.ts';
import { addOrJoin } from './join.ts';
import { isMetadata, lettersOf } from './keys.ts';
import { entriesIn, type Found } from './shapes.ts';
import { respell } from './table.ts';

type SizedJson = JsonFile & { bytes: number };

/** An entry that could not be read. Its fault is reported once it is known whether the command is wanted. */
interface BrokenEntry extends Entry {
  fault: Problem;
}

export function isBroken(entry: Entry): entry is BrokenEntry {
  return 'fault' in entry;
}

/** Reads JSON files of commands, in any shape and spelling, into a layer. */
export function addEntries(source: Source, paths: string[], layer: Layer, report: Report): void {
  let bytes = 0;
  const internal = new Set<string>();
  for (const path of paths) {
    const json = attempt(report, () => readJson(source, path));
    if (!json) continue;
    const file = source.describe(path);
    bytes += json.bytes;
    if (bytes > LIMITS.metadataBytes) {
      const message = `The metadata is over the limit of ${megabytes(LIMITS.metadataBytes)} in all.`;
      throw new CmdrefError({ id: 'limit', file, message });
    }
    const entries = entriesIn(json);
    if (!entries) report(notAnObject(file));
    checkCommandCount(entries?.length ?? 0, file);
    for (const found of entries ?? []) {
      if (found.internal) internal.add(found.name);
      else addEntry(found, { json, path, file }, layer, report);
    }
    checkCommandCount(layer.entries.size, file);
  }
  // One file may describe a command that another calls internal.
  for (const name of internal) layer.entries.delete(name);
}

function addEntry(
  found: Found,
  { json, path, file }: { json: JsonFile; path: string; file: string },
  layer: Layer,
  report: Report,
): void {
  const { name, key = '', value, record } = found;
  const origin = { file, line: found.line ?? json.lineOf(found.path) };
  const fault = faultOf(found);
  if (fault) {
    const broken: BrokenEntry = {
      metadata: {},
      origin,
      fault: { id: 'invalid-metadata', ...origin, ...fault },
    };
    // Only a name that stands alone can be left out: otherwise other commands go with it.
    if (key === '' || isData(value) || layer.entries.has(name)) report(broken.fault);
    else layer.entries.set(name, broken);
  }
  if (fault || !isData(value)) return;
  const ownFile = json.keys().length === 1 && path.toLowerCase().endsWith(`${key.toLowerCase()}.json`);
  const metadata = respell(value, { name, ownFile, record });
  const placeOf = ([first = '', ...rest]: (string | number)[]): Place => {
    // The file may have `Summary` or `keySpecs` for `summary` and `key_specs`.
    const respelled = Object.keys(value).find((each) => lettersOf(each) === lettersOf(String(first)));
    const written = first in value ? first : (respelled ?? first);
    return { file, line: json.lineOf([...found.path, written, ...rest]) };
  };
  const first = layer.entries.get(name);
  if (first && isBroken(first)) report(first.fault);
  addOrJoin(name, { metadata, origin, placeOf }, layer, report);
}

function faultOf({ key, value }: Found): Pick<Problem, 'message' | 'hint'> | undefined {
  if (key === undefined)
    return {
      message: 'This entry has no name.',
      hint: 'Give it one, as in {"name": "GET", "summary": "..."}.',
    };
  if (!isData(value)) {
    const hint =
      value === null
        ? 'To leave a command out, choose the others with --only.'
        : 'The file must map each command\'s name to an object, as in {"GET": {"summary": "..."}}.';
    return { message: `${key}: the metadata is not an object.`, hint };
  }
  const parts = Object.values(value);
  if (isMetadata(value) || parts.length === 0 || !parts.every(isMetadata)) return undefined;
  return {
    message: `"${key}" holds commands, and is not one.`,
    hint: 'Put the commands at the top of the file.',
  };
}

/**
 * The commands that a file describes, in any spelling: none if it is other JSON, and `undefined` if it
 * cannot be parsed. It reports nothing.
 */
export function commandNamesIn(source: Source, path: string): string[] | undefined {
  const json = quietly(() => readJson(source, path));
  if (!json) return undefined;
  const entries = entriesIn(json) ?? [];
  const likely = entries.filter(looksLikeCommand);
  if (likely.length * 2 < entries.length) return wrappedNames(json.value);
  return unique(
    entries.filter(({ key, internal }) => key !== undefined && !internal).map(({ name }) => name),
  );
}

/** A map under "commands" is meant for us, so the file is taken and its error is heard. */
function wrappedNames(value: unknown): string[] {
  const wrapped = Object.entries(isData(value) && isData(value.commands) ? value.commands : {});
  const isCommand = ([key, entry]: [string, unknown]): boolean => looksLikeCommand({ key, value: entry });
  return wrapped.every(isCommand) ? wrapped.map(([key]) => commandName(key)) : [];
}

export function readJsonObject(source: Source, path: string): SizedJson & { value: Data } {
  const json = readJson(source, path);
  if (isData(json.value)) return { ...json, value: json.value };
  throw new CmdrefError(notAnObject(source.describe(path)));
}

function readJson(source: Source, path: string): SizedJson {
  const file = source.describe(path);
  const bytes = source.read(path, LIMITS.metadataBytes);
  return { ...parseJson(decodeText(bytes, file), file), bytes: bytes.length };
}

function notAnObject(file: string): Problem {
  const hint = 'The file must be one object whose keys are names, as in {"GET": ...}.';
  return { id: 'invalid-metadata', file, line: 1, message: 'The JSON is not an object.', hint };
}

export function checkCommandCount(count: number, file: string): void {
  if (count <= LIMITS.commands) return;
  const message = `There are more commands than the limit of ${LIMITS.commands.toLocaleString('en-US')}.`;
  throw new CmdrefError({ id: 'limit', file, message });
}
