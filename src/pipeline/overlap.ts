import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../config/settings.ts';
import { CmdrefError } from '../model/diagnostic.ts';
import { displayPath, existingPart, isInside, packagePath, realPath } from '../system/paths.ts';

const PAGE_FOLDERS = ['commands', 'docs', 'topics', 'content/commands', 'src/commands'];

/** Refuses, before anything is read or written, an output that would mix with a source or another output. */
export function checkOverlap(folders: string[], { local, commands, sample, cacheDir }: Settings): void {
  const sources = [...local, ...commands, ...(sample ? [packagePath('sample')] : [])];
  const guarded = [
    ...sources.map((path) => ({ path, what: 'the source' })),
    ...local
      .flatMap((folder) =>
        PAGE_FOLDERS.map((name) => ({ path: join(folder, name), what: "the source's pages in" })),
      )
      .filter(({ path }) => existsSync(path)),
    { path: cacheDir, what: 'the cache' },
  ];
  for (const [index, folder] of folders.entries()) {
    const refuse = (message: string): CmdrefError =>
      new CmdrefError({
        id: 'output',
        file: displayPath(folder),
        message,
        hint: 'Give it a folder of its own. Nothing was changed.',
      });
    const nearest = existingPart(folder);
    if (!statSync(nearest).isDirectory())
      throw refuse(`The output must be a folder, and ${displayPath(nearest)} is a file.`);
    const others = folders
      .filter((_, other) => other !== index)
      .map((path) => ({ path, what: 'the other output' }));
    const held = [...guarded, ...others].find(({ path }) => isInside(realPath(folder), realPath(path)));
    if (held) throw refuse(`This output folder is, or holds, ${held.what} ${displayPath(held.path)}.`);
  }
}
