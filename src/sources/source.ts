import { CmdrefError } from '../model/diagnostic.ts';
import { megabytes } from '../model/limits.ts';
import type { HostedFile } from '../model/document.ts';

/** A source only yields files. Paths are relative, use `/`, and never leave the source. */
export interface Source {
  /** What the user called it, with no secret in it. */
  name: string;
  /** Every file, sorted. */
  paths: string[];
  /** Symbolic links that were not followed, because they lead out of the source or nowhere. */
  refused: string[];
  /** Throws if the file is larger than `limit` bytes. */
  read: (path: string, limit: number) => Uint8Array;
  /** Cheaper than a read: it changes whenever the file does. Absent if that cannot be promised. */
  signature?: (path: string) => string | undefined;
  /** The file as diagnostics name it. */
  describe: (path: string) => string;
  hosting?: Hosting;
}

/** Where a source lives on the web. */
export interface Hosting {
  repo: string;
  branch: string;
  /** The source's folder within the repository, with a final slash unless empty. */
  prefix: string;
  /** Files that the repository does not have. */
  untracked: string[];
}

export function hostedFile({ hosting }: Source, path: string): HostedFile | undefined {
  if (!hosting || hosting.untracked.includes(path)) return undefined;
  return { repo: hosting.repo, branch: hosting.branch, path: hosting.prefix + path };
}

export function checkSize(file: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new CmdrefError({
    id: 'limit',
    file,
    message: `The file is ${megabytes(size)}, over the limit of ${megabytes(limit)}.`,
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
  cacheDir: string;
}

export const OFFLINE_HINT = 'With no network, build from a folder with --local DIR, or try --sample.';
