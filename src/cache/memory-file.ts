// Keeps a build's memory on disk. The file has the build's id on its first line. Then each entry has a line
// with its key, a checksum and its length, and its bytes follow that. Later entries win.
import { appendFileSync, readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { buildId } from '../system/build-info.ts';
import { cachePath, writeCached } from '../system/cache.ts';
import { hashOfData } from '../system/hash.ts';
import { bytesOf, type Entry } from './entry.ts';
import type { BuildMemory } from './unchanged-pages.ts';

/** The file is written anew once it has so many entries for each one in use. */
const MOST_SLACK = 1.3;
/** Entries are written some at a time: all together would take as much memory again. */
const ENTRIES_IN_A_WRITE = 200;
const NEWLINE = 0x0a;

/** Runs with the same purpose, such as the same output folders, share a file. */
export function memoryFileOf(cacheDir: string, purpose: unknown): string {
  return cachePath(cacheDir, 'builds', `${hashOfData(purpose)}.pages`);
}

/** A file with any damage gives nothing, and is then written anew. */
export function loadEntries(file: string): Map<string, Entry> {
  const content = contentOf(file);
  const entries = new Map<string, Entry>();
  const heading = headingLine();
  if (!content.subarray(0, heading.length).equals(heading)) return entries;
  for (let at = heading.length; at < content.length;) {
    const start = content.indexOf(NEWLINE, at) + 1;
    const [key = '', checksum, length] = content.toString('latin1', at, start - 1).split(' ');
    at = start + Number(length);
    const bytes = content.subarray(start, at);
    if (checksum !== checksumOf(key, bytes)) return new Map();
    entries.set(key, { bytes });
  }
  return entries;
}

/** After a small change, only the new entries are added. */
export function saveMemory(file: string, { earlier, kept }: BuildMemory): void {
  const added = [...kept].filter(([key, entry]) => entry !== earlier.get(key));
  const isTidy = earlier.size > 0 && earlier.size + added.length <= kept.size * MOST_SLACK;
  if (isTidy && tryToAppend(file, recordsOf(added))) return;
  writeCached(file, wholeFile([...kept]));
}

function* wholeFile(entries: [string, Entry][]): Generator<Uint8Array> {
  yield headingLine();
  for (let first = 0; first < entries.length; first += ENTRIES_IN_A_WRITE)
    yield recordsOf(entries.slice(first, first + ENTRIES_IN_A_WRITE));
}

function headingLine(): Buffer {
  return Buffer.from(`${buildId()}\n`);
}

function recordsOf(entries: [string, Entry][]): Buffer {
  const parts = entries.flatMap(([key, entry]) => {
    const bytes = bytesOf(entry);
    return bytes ? [Buffer.from(`${key} ${checksumOf(key, bytes)} ${bytes.length}\n`), bytes] : [];
  });
  return Buffer.concat(parts);
}

function checksumOf(key: string, bytes: Uint8Array): string {
  return String(crc32(bytes, crc32(key)));
}

function contentOf(file: string): Buffer {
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
