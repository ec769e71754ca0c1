import {
  accessSync,
  closeSync,
  constants,
  lstatSync,
  mkdtempSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CmdrefError, messageOf } from '../model/diagnostic.ts';
import { makeFolder } from './paths.ts';

/** A file's content, whole or in parts. */
type Content = string | Uint8Array | Iterable<Uint8Array>;

/** All that cmdref keeps in a cache folder. It may be one that other tools use too. */
const AREAS = { clones: 'cmdref-clones', downloads: 'cmdref-downloads', builds: 'cmdref-builds' } as const;

export function cachePath(cacheDir: string, area: keyof typeof AREAS, name: string): string {
  return join(cacheDir, AREAS[area], name);
}

/** The user's cache folder, or a temporary one for a user with no home, as in a container. */
export function defaultCacheDir(): string {
  try {
    const platform = { darwin: join(homedir(), 'Library/Caches'), win32: process.env.LOCALAPPDATA }[
      process.platform as string
    ];
    const folder = join(process.env.XDG_CACHE_HOME || (platform ?? join(homedir(), '.cache')), 'cmdref');
    ensureCacheDir(folder);
    return folder;
  } catch {
    // Anyone may have made a folder of this name, and a cache of theirs must not be believed.
    const shared = join(tmpdir(), `cmdref-${process.getuid?.() ?? 'cache'}`);
    const owner = lstatSync(shared, { throwIfNoEntry: false })?.uid ?? process.getuid?.();
    return owner === process.getuid?.() ? shared : mkdtempSync(`${shared}-`);
  }
}

export function ensureCacheDir(folder: string): void {
  try {
    makeFolder(folder, 0o700);
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw cacheFault(folder, messageOf(error));
  }
}

export function cacheFault(path: string, cause: string): CmdrefError {
  return new CmdrefError({
    id: 'output',
    file: path,
    message: `The cache folder cannot be written: ${cause}`,
    hint: 'Check that you may write to it and that its disk has room, or name another with --cache-dir.',
  });
}

export function clearCache(cacheDir: string): void {
  for (const area of Object.values(AREAS)) rmSync(join(cacheDir, area), { recursive: true, force: true });
}

/** A cache entry that is missing or damaged is simply absent. */
export function readCached(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

export function writeCached(file: string, content: Content): void {
  try {
    writeAtomically(file, content);
  } catch (error) {
    throw cacheFault(dirname(file), messageOf(error));
  }
}

/** Readers see the old file or the new one, never a part. */
export function writeAtomically(file: string, content: Content): void {
  makeFolder(dirname(file));
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeParts(draft, typeof content === 'string' || content instanceof Uint8Array ? [content] : content);
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

function writeParts(file: string, parts: Iterable<string | Uint8Array>): void {
  const descriptor = openSync(file, 'w');
  try {
    for (const part of parts) writeFileSync(descriptor, part);
  } finally {
    closeSync(descriptor);
  }
}
