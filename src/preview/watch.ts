import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isIgnoredName } from '../sources/source.ts';
import { MANIFEST_NAME } from '../system/paths.ts';

/**
 * Calls back when anything at or below some paths changes, and returns a function that stops. It
 * watches folders, not files, so that an editor's save by rename is seen, and so is a new file.
 */
export function watchPaths(paths: string[], onChange: () => void): () => void {
  const watchers: FSWatcher[] = [];
  const add = (folder: string, matters: (name: string) => boolean): void => {
    try {
      watchers.push(watch(folder, (_, name) => matters(name ?? '') && onChange()).on('error', onChange));
    } catch {
      // A folder that is gone is reported by the build, and its parent tells when it is back.
    }
  };
  for (const path of paths) {
    add(dirname(path), (name) => name === basename(path));
    for (const folder of foldersIn(path))
      add(folder, (name) => !isIgnoredName(name) && !/~$|\.(sw.|tmp|log)$/.test(name));
  }
  return () => watchers.forEach((watcher) => watcher.close());
}

function foldersIn(path: string, isTop = true): string[] {
  try {
    if (isTop && !statSync(path).isDirectory()) return [];
    const entries = readdirSync(path, { withFileTypes: true });
    if (entries.some(({ name }) => name === MANIFEST_NAME)) return [];
    const below = entries.filter((entry) => entry.isDirectory() && !isIgnoredName(entry.name));
    return [path, ...below.flatMap(({ name }) => foldersIn(join(path, name), false))];
  } catch {
    return [];
  }
}
