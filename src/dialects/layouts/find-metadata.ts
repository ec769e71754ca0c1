import { posix } from 'node:path';
import type { Report } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { folderOf, type Source } from '../../sources/source.ts';
import { commandNamesIn } from '../spellings/metadata-file.ts';
import { jsonFilesIn, SIDE_FILES } from './layout.ts';
import { ambiguous, type Candidate, isAside, withoutTranslations } from './places.ts';

const NAMED_FILE = /(command|cmd)[^/]*\.json$/i;
const NAMED_FOLDER =
  /(^|\/)([\w-]*[-_])?(commands?|cmds?)([-_](defs?|definitions|json|specs?|docs|info|metadata))?\/[^/]+\.json$/i;
/** So many files of a folder tell whether it holds metadata. */
const SAMPLE = 8;

/** The files of metadata. `pagesHaveIt` says that the pages' front matter is the metadata. */
export function findMetadata(source: Source, pagesHaveIt: boolean, report: Report): string[] {
  const json = source.paths.filter((path) => path.endsWith('.json') || path.endsWith('.JSON'));
  // These two are read even if they cannot be parsed, so that their own errors are reported.
  const usual = [...jsonFilesIn(json, 'src/commands'), ...json.filter((path) => path === 'commands.json')];
  const candidates = candidatesIn(
    source,
    json.filter((path) => !usual.includes(path)),
  );
  if (usual.length > 0 || pagesHaveIt) {
    for (const { path } of candidates.filter((candidate) => !isCopy(source, candidate, usual))) {
      report({
        id: 'unused-file',
        file: source.describe(path),
        message: `This describes commands too, and was not used: the metadata is in ${usual.length > 0 ? placeOf(usual) : 'the pages'}.`,
        hint: 'Add it with --commands, or name all the metadata with the config key layout.metadata.',
      });
    }
    return usual;
  }
  const [first, ...rest] = candidates.toSorted((a, b) => a.path.split('/').length - b.path.split('/').length);
  const rivals = rest.filter((candidate) => !isCopy(source, candidate, first?.files ?? []));
  if (first && rivals.length > 0) throw ambiguous(source, 'metadata', [first, ...rivals]);
  if (first) return first.files;
  // A file of that name that cannot be parsed must not pass for none at all.
  const broken = json.filter(
    (path) => posix.basename(path) === 'commands.json' && !isAside(path) && !commandNamesIn(source, path),
  );
  return broken.length > 0 ? broken : loneFiles(source, json);
}

/** One place for the files that are read, to name in a message. */
export function placeOf(files: string[]): string {
  const places = [...Map.groupBy(files, folderOf)].map(([folder, inside]) =>
    inside.length > 2 ? `${folder || '.'}/` : inside.join(', '),
  );
  return places.join(', ');
}

/** The files of one folder are one place: a server may split its metadata by command or by kind. */
function candidatesIn(source: Source, json: string[]): Candidate[] {
  const named = json.filter(
    (path) =>
      (NAMED_FILE.test(path) || NAMED_FOLDER.test(path)) &&
      !isAside(path) &&
      !SIDE_FILES.includes(posix.basename(path)),
  );
  return [
    ...Map.groupBy(withoutTranslations(named.map((path) => ({ path }))), ({ path }) => folderOf(path)),
  ].flatMap(([folder, found]) => {
    const paths = found.map(({ path }) => path);
    if (!paths.slice(0, SAMPLE).some((path) => commandNamesIn(source, path)?.length)) return [];
    // Beside `command.json` lie `get.json` and the rest.
    const isOwnFile = (path: string): boolean => /(^|\/)command([-_]\w+)?\.json$/i.test(path);
    const all = paths.some(isOwnFile) ? jsonFilesIn(json, folder) : paths;
    const read = all.map((path) => ({ path, names: commandNamesIn(source, path) }));
    const files = read.filter(({ names }) => names?.length !== 0).map(({ path }) => path);
    const names = new Set(read.flatMap((file) => file.names ?? []));
    return [{ path: files.length === 1 ? (files[0] ?? '') : folder, files, names }];
  });
}

/** A folder that holds nothing but metadata, under any names. */
function loneFiles(source: Source, json: string[]): string[] {
  const read = jsonFilesIn(json, '').map((path) => ({ path, names: commandNamesIn(source, path) }));
  const hasPages = source.paths.some((path) => /^(commands|docs|topics)\//.test(path));
  const isMetadata =
    read.some(({ names }) => names?.length) ||
    (!hasPages && read.length > 0 && read.every(({ names }) => !names));
  return isMetadata ? read.filter(({ names }) => names?.length !== 0).map(({ path }) => path) : [];
}

function isCopy(source: Source, { files }: Candidate, originals: string[]): boolean {
  const bytesOf = (path: string): Uint8Array => source.read(path, LIMITS.metadataBytes);
  return (
    files.length === originals.length &&
    files.every((path, index) => Buffer.compare(bytesOf(path), bytesOf(originals[index] ?? path)) === 0)
  );
}
