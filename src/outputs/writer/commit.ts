import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { withoutCase } from '../../model/urls.ts';
import { isData, listOf, unique } from '../../text/data.ts';
import { readCached, writeAtomically } from '../../system/cache.ts';
import { isInside, MANIFEST_NAME, realPath } from '../../system/paths.ts';
import { formatManifest, isOutputPath } from './manifest.ts';
import type { Plan } from './plan.ts';
import { discardStaged, stageFile, stagingIn } from './staging.ts';

const JOURNAL = 'journal.json';

/** The manifest is the last file to be staged. Returns false if nothing changes. */
export function stageManifest({ folder, writes, removals, manifest }: Plan): boolean {
  const text = formatManifest(manifest);
  const old = join(folder, MANIFEST_NAME);
  const isCurrent = (): boolean => readFileSync(old, 'utf8').replaceAll('\r\n', '\n') === text;
  if (writes.length + removals.length === 0 && existsSync(old) && isCurrent()) return false;
  stageFile(folder, writes.length, text);
  return true;
}

/** The last step that takes room on the disk. The journal lets the next run finish if this one is killed. */
export function prepare(plan: Plan): void {
  const { folder, removals } = plan;
  const moves = movesOf(plan);
  writeAtomically(join(stagingIn(folder), JOURNAL), JSON.stringify({ moves, removals }));
  makeParents(folder, moves);
}

/** Moves the staged files into place. */
export function commit(plan: Plan): void {
  apply(plan.folder, movesOf(plan), plan.removals);
}

/** Undoes the staging and `prepare`. */
export function abandon({ folder, writes }: Plan): void {
  discardStaged(folder);
  for (const path of writes) removeEmptyParents(folder, path);
}

/** Finishes an update that had begun to move files, and discards one that had not. */
export function recover(folder: string): void {
  if (!existsSync(stagingIn(folder))) return;
  const journal = readCached(join(stagingIn(folder), JOURNAL));
  const [moves = [], removals = []] = isData(journal) ? [journal.moves, journal.removals].map(listOf) : [];
  const inside = (path: unknown): path is string =>
    typeof path === 'string' &&
    isOutputPath(path) &&
    isInside(realPath(folder), realPath(dirname(join(folder, path))));
  if (!moves.every(inside) || !removals.every(inside)) return discardStaged(folder);
  makeParents(folder, moves);
  apply(folder, moves, removals);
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
  return [...writes, MANIFEST_NAME];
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
  const staging = stagingIn(folder);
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
  discardStaged(folder);
}
