import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** Marks a folder as one of cmdref's outputs, and lists the files that it wrote there. */
export const MANIFEST_NAME = '.cmdref-manifest.json';
/** These two are in an output folder only while a run writes to it, or after one was killed. */
export const LOCK_NAME = '.cmdref-lock';
export const STAGING_NAME = '.cmdref-staging';

let root: string | undefined;

/** A file of the installed package, whether this code runs from `src` or from `lib`. */
export function packagePath(...parts: string[]): string {
  root ??= dirname(createRequire(import.meta.url).resolve('cmdref/package.json'));
  return join(root, ...parts);
}

/** True for the folder itself too. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Relative to the working folder where that is the shorter way to say it. */
export function displayPath(path: string): string {
  const way = relative(process.cwd(), path) || '.';
  return way.startsWith(`..${sep}..`) ? path : way;
}

/** The path itself, or else the nearest folder above it that exists. */
export function existingPart(path: string): string {
  return existsSync(path) ? path : existingPart(dirname(path));
}

/** Follows symbolic links in as much of a path as exists. */
export function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

/** Where the user can read a page of the manual, which ships with the package. */
export function docsPage(name: string): string {
  return displayPath(packagePath('docs', `${name}.md`));
}

/** Like a recursive `mkdirSync`, which never returns where a file system refuses new folders with ENOENT. */
export function makeFolder(path: string, mode?: number): void {
  if (existsSync(path)) return;
  makeFolder(dirname(path));
  try {
    mkdirSync(path, { mode });
  } catch (error) {
    if (!existsSync(path)) throw error;
  }
}
