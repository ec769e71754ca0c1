import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { isData, listOf, unique } from '../../text/data.ts';
import { readCached, writeAtomically } from '../../system/cache.ts';
import { isInside, makeFolder, MANIFEST_NAME, realPath } from '../../system/paths.ts';
import { formatManifest, isOutputPath } from './manifest.ts';
import type { Plan } from './plan.ts';

const STAGING = '.cmdref-staging';
const JOURNAL = 'journal.json';

/** Writes every new file beside the old output, which is not touched. Returns false if nothing changes. */
export function stage({ folder, writes, removals, manifest }: Plan): boolean {
  const text = formatManifest(manifest);
  const old = join(folder, MANIFEST_NAME);
  if (writes.length + removals.length === 0 && existsSync(old) && readFileSync(old, 'utf8') === text)
    return false;
  const staging = join(folder, STAGING);
  makeFolder(staging);
  writes.forEach(({ content }, index) => writeFileSync(`${staging}/${index}`, content));
  writeFileSync(join(staging, String(writes.length)), text);
  return true;
}

/** Moves the staged files into place. The journal lets the next run finish if this one is killed. */
export function commit({ folder, writes, removals }: Plan): void {
  const moves = [...writes.map(({ path }) => path), MANIFEST_NAME];
  writeAtomically(join(folder, STAGING, JOURNAL), JSON.stringify({ moves, removals }));
  apply(folder, moves, removals);
}

/** Finishes an update that had begun to move files, and discards one that had not. */
export function recover(folder: string): void {
  if (!existsSync(join(folder, STAGING))) return;
  const journal = readCached(join(folder, STAGING, JOURNAL));
  const [moves = [], removals = []] = isData(journal) ? [journal.moves, journal.removals].map(listOf) : [];
  const inside = (path: unknown): path is string =>
    typeof path === 'string' &&
    isOutputPath(path) &&
    isInside(realPath(folder), realPath(dirname(join(folder, path))));
  if (moves.every(inside) && removals.every(inside)) apply(folder, moves, removals);
  else discard(folder);
}

export function discard(folder: string): void {
  rmSync(join(folder, STAGING), { recursive: true, force: true });
}

/** Removes files, and the folders that this leaves empty. */
export function removeFiles(folder: string, paths: string[]): void {
  for (const path of paths) {
    rmSync(join(folder, path), { force: true });
    for (let parent = posix.dirname(path); parent !== '.' && removeIfEmpty(join(folder, parent));)
      parent = posix.dirname(parent);
  }
}

export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

function apply(folder: string, moves: string[], removals: string[]): void {
  const staging = join(folder, STAGING);
  const waiting = new Set(readdirSync(staging));
  for (const parent of unique(moves.map((path) => posix.dirname(path))))
    mkdirSync(`${folder}/${parent}`, { recursive: true });
  moves.forEach((path, index) => {
    if (waiting.has(String(index))) renameSync(`${staging}/${index}`, `${folder}/${path}`);
  });
  removeFiles(folder, removals);
  discard(folder);
}
