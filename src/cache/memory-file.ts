// Keeps a build's memory on disk. The file has the build's id, then a line for each entry: its key,
// a checksum and its JSON, with a space between them. Later lines win, and a damaged one is passed over.
import { appendFileSync, readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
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
    const start = end + 1;
    const afterKey = bytes.indexOf(SPACE, start);
    const afterSum = bytes.indexOf(SPACE, afterKey + 1);
    end = bytes.indexOf(NEWLINE, start);
    const key = bytes.toString('latin1', start, afterKey);
    const json = bytes.subarray(afterSum + 1, end === -1 ? undefined : end);
    if (bytes.toString('latin1', afterKey + 1, afterSum) === checksumOf(key, json))
      entries.set(key, { json });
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
    const bytes = json ?? Buffer.from(JSON.stringify(value));
    yield Buffer.concat([Buffer.from(`\n${key} ${checksumOf(key, bytes)} `), bytes]);
  }
}

function checksumOf(key: string, json: Uint8Array): string {
  return String(crc32(json, crc32(key)));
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
