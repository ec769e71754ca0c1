import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { CmdrefError, codeOf, messageOf } from '../model/diagnostic.ts';
import { displayPath, isInside, realPath } from '../system/paths.ts';
import { type StandIns, throughStandIns } from './link-stand-ins.ts';
import { type Entry, entryOf, listTree, type Tree } from './listing.ts';
import { checkSize, describeIn, type Source } from './source.ts';

const LICENSE_FILE = /^(licen[cs]e|copying|copyright)(\.(md|txt))?$/i;

export function isLicenseFile(path: string): boolean {
  return LICENSE_FILE.test(path);
}

export interface FolderOptions {
  name?: string;
  /** Paths within it that the user named. */
  named?: string[];
  /** Folders to leave out, if they lie below it. */
  skipped?: string[];
  standIns?: StandIns;
}

/** The files below a folder, less what cmdref or a build tool wrote there. */
export function folderSource(
  folder: string,
  { name = displayPath(folder), named, skipped = [], standIns = new Map() }: FolderOptions = {},
): Source {
  if (!statOf(folder).isDirectory()) {
    throw new CmdrefError({
      id: 'source',
      file: displayPath(folder),
      message: 'This is a file, and a folder is needed.',
      hint: 'Give a JSON file of metadata with --commands.',
    });
  }
  const root = realpathSync(folder);
  const left = new Set(skipped.map((path) => relative(root, realPath(path)).replaceAll(sep, '/')));
  const onDisk = (path: string): Entry[] => {
    if (path === '') return entriesOf(folder);
    return left.has(path) ? [] : readdirSync(`${root}/${path}`, { withFileTypes: true });
  };
  const tree: Tree = {
    entries: (path) =>
      onDisk(path).map((entry) =>
        standIns.has(path ? `${path}/${entry.name}` : entry.name) ? entryOf(entry.name, 'link') : entry,
      ),
    follow(link) {
      const path = throughStandIns(link, standIns);
      return path === undefined ? undefined : linkTarget(root, path);
    },
  };
  return { ...reader(folder, name, standIns), ...listTree(tree, name, named) };
}

/** What `--commands` names: a folder, or one file with the licence files beside it. */
export function metadataSource(path: string): Source {
  if (statOf(path).isDirectory()) return folderSource(path);
  const licenses = entriesOf(dirname(path)).filter((entry) => entry.isFile() && isLicenseFile(entry.name));
  const paths = [basename(path), ...licenses.map(({ name }) => name)].sort();
  return {
    ...reader(dirname(path), displayPath(dirname(path))),
    name: displayPath(path),
    paths,
    refused: [],
  };
}

export function readFile(file: string, limit: number, name: string = displayPath(file)): Uint8Array {
  checkSize(name, statOf(file).size, limit);
  return guarded(file, () => readFileSync(file));
}

function reader(
  folder: string,
  name: string,
  standIns: StandIns = new Map(),
): Pick<Source, 'name' | 'read' | 'describe' | 'signature'> {
  const describe = (path: string): string => describeIn(name, path);
  const fileOf = (path: string): string => `${folder}/${throughStandIns(path, standIns) ?? path}`;
  return {
    name,
    describe,
    signature: (path) => settledSignature(fileOf(path)),
    read: (path, limit) => readFile(fileOf(path), limit, describe(path)),
  };
}

/** A file system's clock is coarse, so a file that just changed could change again unseen. */
function settledSignature(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats && Date.now() - stats.ctimeMs > 2000
    ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`
    : undefined;
}

function linkTarget(root: string, link: string): ReturnType<Tree['follow']> {
  try {
    const real = realpathSync(join(root, link));
    if (!isInside(root, real)) return undefined;
    return { path: relative(root, real).replaceAll(sep, '/'), entry: statSync(real) };
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string): Dirent[] {
  return guarded(folder, () => readdirSync(folder, { withFileTypes: true }));
}

function statOf(path: string): { size: number; isDirectory: () => boolean } {
  return guarded(path, () => statSync(path));
}

function guarded<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const missing = codeOf(error) === 'ENOENT';
    throw new CmdrefError({
      id: 'source',
      file: displayPath(path),
      message: missing ? 'There is no such file or folder.' : `It cannot be read: ${messageOf(error)}`,
      hint: missing ? 'Check the path.' : undefined,
    });
  }
}
