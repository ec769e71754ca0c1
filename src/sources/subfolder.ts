import { posix } from 'node:path';
import { CmdrefError } from '../model/diagnostic.ts';
import { unique } from '../text/data.ts';
import { didYouMean } from '../text/near-match.ts';
import { isLicenseFile } from './folder.ts';
import { isWithin } from './relevance.ts';
import { describeIn, folderOf, hasPath, type Source } from './source.ts';

const NAMES_SHOWN = 20;

/** One folder of a source, as a source. With no licence file of its own it has the nearest above it. */
export function subfolder(source: Source, folder: string): Source {
  if (folder === '') return source;
  const prefix = `${folder}/`;
  const below = (paths: string[]): string[] =>
    paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
  const paths = below(source.paths);
  if (paths.length === 0) throw noSuchFolder(source, folder);

  const licenses = new Map(nearestLicenses(source, folder).map((path) => [posix.basename(path), path]));
  const outer = (path: string): string => licenses.get(path) ?? prefix + path;
  const { hosting, gaps = [] } = source;
  return {
    name: describeIn(source.name, folder),
    paths: unique([...paths, ...licenses.keys()]).sort(),
    refused: below(source.refused),
    gaps: gaps
      .filter(({ path }) => path.startsWith(prefix))
      .map((gap) => ({ ...gap, path: gap.path.slice(prefix.length) })),
    read: (path, limit) => source.read(outer(path), limit),
    signature: (path) => source.signature?.(outer(path)),
    describe: (path) => source.describe(outer(path)),
    hosting: hosting && { ...hosting, prefix: hosting.prefix + prefix, untracked: below(hosting.untracked) },
  };
}

function nearestLicenses(source: Source, folder: string): string[] {
  const prefix = folder && `${folder}/`;
  const found = source.paths.filter(
    (path) => path.startsWith(prefix) && isLicenseFile(path.slice(prefix.length)),
  );
  return found.length > 0 || folder === '' ? found : nearestLicenses(source, folderOf(folder));
}

function noSuchFolder(source: Source, folder: string): CmdrefError {
  let nearest = folderOf(folder);
  while (nearest !== '' && !source.paths.some((path) => path.startsWith(`${nearest}/`)))
    nearest = folderOf(nearest);
  const prefix = nearest && `${nearest}/`;
  const folders = unique(
    source.paths
      .filter((path) => path.startsWith(prefix) && path.includes('/', prefix.length))
      .map((path) => path.slice(0, path.indexOf('/', prefix.length))),
  );
  const more = folders.length > NAMES_SHOWN ? ` and ${folders.length - NAMES_SHOWN} more` : '';
  const seen =
    folders.length === 0
      ? `${nearest || 'Its top'} has no folders.`
      : `The folders ${nearest ? `in ${nearest}` : 'at its top'} are: ${folders.slice(0, NAMES_SHOWN).join(', ')}${more}.`;
  const fault = hasPath(source.paths, folder)
    ? `"${folder}" is a file, and a folder is needed.`
    : `The source has no files in a folder "${folder}".`;
  const causes = (source.gaps ?? []).filter(({ path }) => isWithin(path, folder));
  return new CmdrefError([
    ...causes.map(({ path, ...gap }) => ({ ...gap, file: source.describe(path) })),
    {
      id: 'source',
      file: source.name,
      message: `${fault} ${seen}`,
      hint: didYouMean(folder, folders) ?? 'Check --path, which is relative to the top of the source.',
    },
  ]);
}
