import { type JsonFile, parseJson } from '../../formats/json.ts';
import { commandName } from '../../model/command.ts';
import { type Data, isData, textOf } from '../../text/data.ts';
import { attempt, CmdrefError, type Place, type Report } from '../../model/diagnostic.ts';
import { LIMITS, megabytes } from '../../model/limits.ts';
import type { Source } from '../../sources/source.ts';
import { decodeText } from '../../system/text.ts';
import type { Entry, Layer } from '../layer.ts';
import { fromOlderSpelling } from './older.ts';
import { fromServerSpelling, isServerSpelling } from './server-source.ts';

/** Keys that make an object a command's metadata. */
export const METADATA_KEYS = [
  'summary',
  'since',
  'group',
  'module',
  'complexity',
  'arity',
  'arguments',
  'history',
  'command_flags',
  'doc_flags',
  'acl_categories',
  'key_specs',
  'hints',
  'deprecated_since',
  'replaced_by',
  'reply_schema',
];

/** Reads JSON files of `{ NAME: metadata }`, in any spelling, into a layer. */
export function addEntries(source: Source, paths: string[], layer: Layer, report: Report): void {
  let bytes = 0;
  for (const path of paths) {
    const json = attempt(report, () => readJsonObject(source, path));
    if (!json) continue;
    const file = source.describe(path);
    bytes += json.bytes;
    if (bytes > LIMITS.metadataBytes) {
      const message = `The metadata is over the limit of ${megabytes(LIMITS.metadataBytes)} in all.`;
      throw new CmdrefError({ id: 'limit', file, message });
    }
    checkCommandCount(layer.entries.size + json.keys.length, file);
    for (const { key, line } of json.keys.filter((found) => found.key !== '$schema')) {
      const written = json.value[key];
      if (!isData(written)) {
        const hint =
          written === null
            ? 'To leave a command out, choose the others with --only.'
            : 'The file must map each command\'s name to an object, as in {"GET": {"summary": "..."}}.';
        report({
          id: 'invalid-metadata',
          file,
          line,
          message: `${key}: the metadata is not an object.`,
          hint,
        });
        continue;
      }
      // In a server's source tree each command has a file, named after it.
      const ownFile = json.keys.length === 1 && path.toLowerCase().endsWith(`${key.toLowerCase()}.json`);
      const placeOf = (field: (string | number)[]): Place => ({ file, line: json.lineOf(field) });
      addEntry([key], written, { ownFile, origin: { file, line }, placeOf }, layer, report);
    }
  }
}

function addEntry(
  path: string[],
  { subcommands, ...written }: Data,
  from: Required<Omit<Entry, 'metadata'>> & { ownFile: boolean },
  layer: Layer,
  report: Report,
): void {
  const { origin, ownFile, placeOf } = from;
  const name = fullName(path.at(-1) ?? '', written);
  const first = layer.entries.get(name)?.origin;
  if (first) {
    const message = `${name} is defined twice; it is also at ${first.file}:${first.line}.`;
    return report({ id: 'duplicate-command', ...origin, message, hint: 'Remove or rename one of them.' });
  }
  if (!isMetadata(written) && Object.values(written).length > 0 && Object.values(written).every(isMetadata)) {
    const message = `"${path.at(-1)}" holds commands, and is not one.`;
    return report({
      id: 'invalid-metadata',
      ...origin,
      message,
      hint: 'Put the commands at the top of the file.',
    });
  }
  // A dump of COMMAND DOCS nests each subcommand in its container.
  const nested = isData(subcommands) ? Object.entries(subcommands) : [];
  const own = nested.length > 0 || subcommands === undefined ? written : { ...written, subcommands };
  const metadata = ownFile || isServerSpelling(own) ? fromServerSpelling(own) : fromOlderSpelling(own);
  layer.entries.set(name, { metadata, origin, placeOf: (field) => placeOf([...path, ...field]) });
  for (const [key, entry] of nested) {
    const full = commandName(key).startsWith(`${name} `) ? {} : { container: name };
    if (isData(entry)) addEntry([...path, 'subcommands', key], { ...entry, ...full }, from, layer, report);
  }
}

function isMetadata(entry: unknown): boolean {
  return isData(entry) && METADATA_KEYS.some((key) => key in entry);
}

/** A file that cannot be parsed counts, so that its own error is the one reported. */
export function holdsCommands(source: Source, path: string): boolean {
  const json = attempt(
    () => undefined,
    () => readJsonObject(source, path),
  );
  return !json || Object.values(json.value).some(isMetadata);
}

export function readJsonObject(source: Source, path: string): JsonFile & { value: Data; bytes: number } {
  const file = source.describe(path);
  const bytes = source.read(path, LIMITS.metadataBytes);
  const json = parseJson(decodeText(bytes, file), file);
  if (isData(json.value)) return { ...json, value: json.value, bytes: bytes.length };
  const hint = 'The file must be one object whose keys are names, as in {"GET": ...}.';
  throw new CmdrefError({
    id: 'invalid-metadata',
    file,
    line: 1,
    message: 'The JSON is not an object.',
    hint,
  });
}

export function checkCommandCount(count: number, file: string): void {
  if (count <= LIMITS.commands) return;
  const message = `There are more commands than the limit of ${LIMITS.commands.toLocaleString('en-US')}.`;
  throw new CmdrefError({ id: 'limit', file, message });
}

function fullName(key: string, written: Data): string {
  const [name, container] = [commandName(key), commandName(textOf(written.container) ?? '')];
  return container === '' || name.startsWith(`${container} `) ? name : `${container} ${name}`;
}
