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
import { withoutCase } from '../../model/urls.ts';
import { isData, listOf, unique } from '../../text/data.ts';
import { readCached, writeAtomically } from '../../system/cache.ts';
import { isInside, makeFolder, MANIFEST_NAME, realPath, STAGING_NAME } from '../../system/paths.ts';
import { formatManifest, isOutputPath } from './manifest.ts';
import type { Plan } from './plan.ts';

const JOURNAL = 'journal.json';

/** Writes every new file beside the old output, which is not touched. Returns false if nothing changes. */
export function stage({ folder, writes, removals, manifest }: Plan): boolean {
  const text = formatManifest(manifest);
  const old = join(folder, MANIFEST_NAME);
  const isCurrent = (): boolean => readFileSync(old, 'utf8').replaceAll('\r\n', '\n') === text;
  if (writes.length + removals.length === 0 && existsSync(old) && isCurrent()) return false;
  const staging = join(folder, STAGING_NAME);
  makeFolder(staging);
  writes.forEach(({ content }, index) => writeFileSync(`${staging}/${index}`, content));
  writeFileSync(join(staging, String(writes.length)), text);
  return true;
}

/** The last step that takes room on the disk. The journal lets the next run finish if this one is killed. */
export function prepare(plan: Plan): void {
  const { folder, removals } = plan;
  const moves = movesOf(plan);
  writeAtomically(join(folder, STAGING_NAME, JOURNAL), JSON.stringify({ moves, removals }));
  makeParents(folder, moves);
}

/** Moves the staged files into place. */
export function commit(plan: Plan): void {
  apply(plan.folder, movesOf(plan), plan.removals);
}

/** Undoes `stage` and `prepare`. */
export function abandon({ folder, writes }: Plan): void {
  discard(folder);
  for (const { path } of writes) removeEmptyParents(folder, path);
}

/** Finishes an update that had begun to move files, and discards one that had not. */
export function recover(folder: string): void {
  if (!existsSync(join(folder, STAGING_NAME))) return;
  const journal = readCached(join(folder, STAGING_NAME, JOURNAL));
  const [moves = [], removals = []] = isData(journal) ? [journal.moves, journal.removals].map(listOf) : [];
  const inside = (path: unknown): path is string =>
    typeof path === 'string' &&
    isOutputPath(path) &&
    isInside(realPath(folder), realPath(dirname(join(folder, path))));
  if (!moves.every(inside) || !removals.every(inside)) return discard(folder);
  makeParents(folder, moves);
  apply(folder, moves, removals);
}

function discard(folder: string): void {
  rmSync(join(folder, STAGING_NAME), { recursive: true, force: true });
}

/** Removes files, and the folders that this leaves empty. */
export function removeFiles(folder: string, paths: string[]): void {
  for (const path of paths) {
    rmSync(join(folder, path), { force: true });
    removeEmptyParents(folder, path);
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

function movesOf({ writes }: Plan): string[] {
  return [...writes.map(({ path }) => path), MANIFEST_NAME];
}

function makeParents(folder: string, paths: string[]): void {
  for (const parent of unique(paths.map((path) => posix.dirname(path))))
    mkdirSync(`${folder}/${parent}`, { recursive: true });
}

function removeEmptyParents(folder: string, path: string): void {
  const isGone = (parent: string): boolean => removeIfEmpty(parent) || !existsSync(parent);
  for (let parent = posix.dirname(path); parent !== '.' && isGone(join(folder, parent));)
    parent = posix.dirname(parent);
}

function apply(folder: string, moves: string[], removals: string[]): void {
  const staging = join(folder, STAGING_NAME);
  const waiting = new Set(readdirSync(staging));
  // Where case is ignored, `Flow.png` is `flow.png`, so it must go before that arrives, and never after.
  const arriving = new Set(moves.map(withoutCase));
  const isRespelled = (path: string): boolean => arriving.has(withoutCase(path));
  const isFirstTry = waiting.has('0');
  if (isFirstTry && removals.some(isRespelled)) {
    removeFiles(folder, removals.filter(isRespelled));
    makeParents(folder, moves);
  }
  moves.forEach((path, index) => {
    if (waiting.has(String(index))) renameSync(`${staging}/${index}`, `${folder}/${path}`);
  });
  removeFiles(
    folder,
    removals.filter((path) => !isRespelled(path)),
  );
  discard(folder);
}
