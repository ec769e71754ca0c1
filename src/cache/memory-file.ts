// Keeps a build's memory on disk. The file has the build's id, then a line for each entry: its key, a
// space and its JSON. Later lines win.
import { appendFileSync, readFileSync } from 'node:fs';
import { buildId } from '../system/build-info.ts';
import { cachePath, writeCached } from '../system/cache.ts';
import { hashOfData } from '../system/hash.ts';
import type { BuildMemory, Entry } from './unchanged-pages.ts';

/** The file is written anew once it has so many entries for each one in use. */
const MOST_SLACK = 1.3;
const NEWLINE = 0x0a;
const SPACE = 0x20;

/** Runs with the same purpose, such as the same output folders, share a file. */
export function memoryFileOf(cacheDir: string, purpose: unknown): string {
  return cachePath(cacheDir, 'builds', `${hashOfData(purpose)}.pages`);
}

export function loadEntries(file: string): Map<string, Entry> {
  const bytes = bytesOf(file);
  const entries = new Map<string, Entry>();
  let end = bytes.indexOf(NEWLINE);
  if (bytes.toString('latin1', 0, end) !== buildId()) return entries;
  while (end !== -1) {
    const [start, space] = [end + 1, bytes.indexOf(SPACE, end)];
    end = bytes.indexOf(NEWLINE, start);
    entries.set(bytes.toString('latin1', start, space), {
      json: bytes.subarray(space + 1, end === -1 ? undefined : end),
    });
  }
  return entries;
}

/** After a small change, only the new entries are added. */
export function saveMemory(file: string, { earlier, kept }: BuildMemory): void {
  const entries = [...kept].filter(([, { value, json }]) => json !== undefined || survivesJson(value));
  const added = entries.filter(([key, entry]) => entry !== earlier.get(key));
  const isTidy = earlier.size > 0 && earlier.size + added.length <= kept.size * MOST_SLACK;
  if (isTidy && tryToAppend(file, Buffer.concat([...linesOf(added)]))) return;
  writeCached(file, linesOf(entries, buildId()));
}

/** One at a time, since all together would take as much memory again. */
function* linesOf(entries: [string, Entry][], heading = ''): Generator<Uint8Array> {
  yield Buffer.from(heading);
  for (const [key, { value, json }] of entries) {
    yield Buffer.from(`\n${key} ${json ? '' : JSON.stringify(value)}`);
    if (json) yield json;
  }
}

/** Front matter may hold a number that JSON cannot, such as YAML's `!!float .inf`. Such work is done again. */
export function survivesJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value !== 'object' || value === null || Object.values(value).every(survivesJson);
}

function bytesOf(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch {
    return Buffer.alloc(0);
  }
}

function tryToAppend(file: string, bytes: Buffer): boolean {
  try {
    appendFileSync(file, bytes);
    return true;
  } catch {
    return false;
  }
}
