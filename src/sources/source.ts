import { CmdrefError, type Problem } from '../model/diagnostic.ts';
import { overLimit } from '../model/limits.ts';
import type { HostedFile } from '../model/document.ts';

/** A source only yields files. Paths are relative, use `/`, and never leave the source. */
export interface Source {
  /** What the user called it, with no secret in it. */
  name: string;
  /** Every file, sorted. */
  paths: string[];
  /** Symbolic links that were not followed, because they lead out of the source or nowhere. */
  refused: string[];
  /** Folders whose files are missing from `paths`, where that may matter. */
  gaps?: Gap[];
  /** Throws if the file is larger than `limit` bytes. */
  read: (path: string, limit: number) => Uint8Array;
  /** Cheaper than a read: it changes whenever the file does. Absent if that cannot be promised. */
  signature?: (path: string) => string | undefined;
  /** The hash of a file that the last run read and that has not changed since. It counts as a read. */
  knownHash?: (path: string) => string | undefined;
  /** The file as diagnostics name it. */
  describe: (path: string) => string;
  hosting?: Hosting;
}

export interface Gap extends Pick<Problem, 'id' | 'message' | 'hint'> {
  path: string;
}

/** Where a source lives on the web. */
export interface Hosting {
  repo: string;
  branch: string;
  /** The source's folder within the repository, with a final slash unless empty. */
  prefix: string;
  /** Files that the repository does not have, sorted. */
  untracked: string[];
  mounts?: Mount[];
}

/** A submodule: a folder of the repository whose files live in another, which may not be on the web. */
export interface Mount {
  prefix: string;
  repo?: string;
  commit: string;
}

export function hostedFile({ hosting }: Source, path: string): HostedFile | undefined {
  if (!hosting || hasPath(hosting.untracked, path)) return undefined;
  const whole = hosting.prefix + path;
  const mount = hosting.mounts?.findLast(({ prefix }) => whole.startsWith(prefix));
  if (!mount) return { repo: hosting.repo, branch: hosting.branch, path: whole };
  if (mount.repo === undefined) return undefined;
  return { repo: mount.repo, branch: mount.commit, path: whole.slice(mount.prefix.length) };
}

/** A binary search, since a whole repository has too many files to scan for each page. */
export function hasPath(sorted: string[], path: string): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if ((sorted[middle] ?? '') < path) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === path;
}

/** The folder of a path within a source, whose root is `''`. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function describeIn(source: string, path: string): string {
  return source === '.' ? path : `${source.replace(/\/$/, '')}/${path}`;
}

export function checkSize(file: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new CmdrefError({
    id: 'limit',
    file,
    message: `The file is ${overLimit(size, limit)}.`,
    hint: 'Split it or make it smaller.',
  });
}

/** Hidden files and installed packages are never part of a reference. */
export function isIgnoredName(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules' || name === '__MACOSX';
}

/** What `--clone` and `--remote` fetch, and where they may keep it. */
export interface Origin {
  repo: string;
  ref?: string;
  /** The folder to build, or `''` for the top. */
  path: string;
  /** The paths that the user named, from the top. */
  named: string[];
  cacheDir: string;
}

export const OFFLINE_HINT = 'With no network, build from a folder with --local DIR, or try --sample.';
