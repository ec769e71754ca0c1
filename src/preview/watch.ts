import { type FSWatcher, readdirSync, readlinkSync, statSync, watch } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isAssetPath } from '../markdown/links/assets.ts';
import { isLicenseFile } from '../sources/folder.ts';
import { isGenerated } from '../sources/listing.ts';
import { couldHoldReference } from '../sources/relevance.ts';
import { isIgnoredName } from '../sources/source.ts';
import { MANIFEST_NAME, realPath } from '../system/paths.ts';

/** A system has few watches, for all of a user's programs together. */
const MOST_OTHER_FOLDERS = 500;
/** As many as Linux follows. */
const MOST_LINKS = 40;
const PAGE_OR_DATA = /\.(mdx?|markdown|json|ya?ml|toml|rst|adoc)$/i;
const EDITOR_FILE = /~$|\.(sw.|tmp|log)$/;

interface Folder {
  /** Relative to the watched path. */
  path: string;
  /** Whether a page or a data file lies at or below it, or its name says that one may. */
  isLikely: boolean;
}

/**
 * Calls back when a file that a site could use changes at or below some paths, and returns a function that
 * stops. It watches folders, not files, so that an editor's save by rename is seen, and so is a new file.
 * A page may include a file of any kind, so `isIncluded` is asked about each name.
 */
export function watchPaths(
  paths: string[],
  onChange: () => void,
  isIncluded: (name: string) => boolean,
): () => void {
  const watchers: FSWatcher[] = [];
  const add = (folder: string, matters: (name: string) => boolean): void => {
    try {
      watchers.push(watch(folder, (_, name) => matters(name ?? '') && onChange()).on('error', onChange));
    } catch {
      // A folder that is gone is reported by the build, and its parent tells when it is back.
    }
  };
  for (const path of paths) {
    const found = worthWatching(path);
    // An edit through a link shows only where the file really is.
    for (const step of [path, ...found.links].flatMap(linkChain))
      add(dirname(step), (name) => name === basename(step));
    const folders = new Set(found.folders.map((folder) => join(path, folder)));
    for (const folder of folders) {
      add(folder, (name) => {
        if (isIncluded(name)) return true;
        if (isIgnoredName(name) || EDITOR_FILE.test(name)) return false;
        return isUsable(name) || folders.has(join(folder, name)) || isFolder(join(folder, name));
      });
    }
  }
  return () => watchers.forEach((watcher) => watcher.close());
}

function isUsable(name: string): boolean {
  return PAGE_OR_DATA.test(name) || isAssetPath(name) || isLicenseFile(name);
}

/** A path, and each one that it leads to as a symbolic link. The last need not exist. */
function linkChain(path: string): string[] {
  const chain = [path];
  try {
    for (let link = path; chain.length <= MOST_LINKS; chain.push(link))
      link = resolve(realPath(dirname(link)), readlinkSync(link));
  } catch {
    // This one is no link, so the chain ends.
  }
  return chain;
}

/** Every likely folder, of the others those nearest the top, and the links that stand for usable files. */
function worthWatching(root: string): { folders: string[]; links: string[] } {
  const links: string[] = [];
  const folders: Folder[] = [];
  const walk = (path: string): boolean => {
    try {
      const entries = readdirSync(join(root, path), { withFileTypes: true });
      const isOutput =
        path === '' ? entries.some(({ name }) => name === MANIFEST_NAME) : isGenerated(entries);
      if (isOutput) return false;
      const visible = entries.filter(({ name }) => !isIgnoredName(name));
      for (const entry of visible)
        if (entry.isSymbolicLink() && isUsable(entry.name)) links.push(join(root, path, entry.name));
      const found = visible.map((entry) =>
        entry.isDirectory() ? walk(join(path, entry.name)) : PAGE_OR_DATA.test(entry.name),
      );
      const isLikely = found.includes(true) || couldHoldReference(path);
      folders.push({ path, isLikely });
      return isLikely;
    } catch {
      return false;
    }
  };
  walk('');
  const depth = ({ path }: Folder): number => path.split(/[\\/]/).length;
  const others = folders.filter(({ isLikely }) => !isLikely).sort((a, b) => depth(a) - depth(b));
  const chosen = [...folders.filter(({ isLikely }) => isLikely), ...others.slice(0, MOST_OTHER_FOLDERS)];
  return { folders: chosen.map(({ path }) => path), links };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
