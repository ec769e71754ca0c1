import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildId } from '../system/build-info.ts';
import { cachePath, readCached, writeCached } from '../system/cache.ts';
import { hashOf } from '../system/hash.ts';
import { realPath } from '../system/paths.ts';

/** The cache's memory of one output folder. Losing it costs time and nothing else. */
export interface Stamp {
  /** The paths that each product's key gave. */
  products: Map<string, string[]>;
  files: Map<string, { hash: string; signature: string }>;
}

interface Stored {
  build: string;
  products: [string, string[]][];
  files: [string, { hash: string; signature: string }][];
}

function stampPath(cacheDir: string, folder: string): string {
  return cachePath(cacheDir, 'builds', `${hashOf(realPath(folder))}.json`);
}

export function readStamp(cacheDir: string, folder: string): Stamp {
  const stored = readCached(stampPath(cacheDir, folder)) as Stored | undefined;
  const valid = stored?.build === buildId() ? stored : undefined;
  return { products: new Map(valid?.products), files: new Map(valid?.files) };
}

export function writeStamp(cacheDir: string, folder: string, { products, files }: Stamp): void {
  const stored: Stored = { build: buildId(), products: [...products], files: [...files] };
  writeCached(stampPath(cacheDir, folder), JSON.stringify(stored));
}

/** Changes whenever a file does. Absent if there is no such file; empty for a folder or a link. */
export function signatureOf(file: string): string | undefined {
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    return stats && (stats.isFile() ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : '');
  } catch {
    // A file stands where a folder of the path should be.
    return undefined;
  }
}

/**
 * The hash of what is on disk, read only if the file was touched since the stamp. It is `expected` too
 * if only the line ends differ, since git changes those in a checkout under `core.autocrlf`.
 */
export function hashOnDisk(
  folder: string,
  path: string,
  stamp: Stamp,
  expected: string | undefined,
): string | undefined {
  const signature = signatureOf(`${folder}/${path}`);
  if (!signature) return signature;
  const known = stamp.files.get(path);
  if (known?.signature === signature) return known.hash;
  const bytes = readFileSync(join(folder, path));
  const hash = hashOf(bytes);
  if (hash === expected) return hash;
  return withEachLineEnd(bytes).some((other) => hashOf(other) === expected) ? expected : hash;
}

function withEachLineEnd(bytes: Buffer): Buffer[] {
  // As for git, a NUL marks a binary file, which has no lines.
  if (bytes.includes(0)) return [];
  const lines = bytes.toString('latin1').split(/\r?\n/);
  return ['\n', '\r\n'].map((end) => Buffer.from(lines.join(end), 'latin1'));
}
