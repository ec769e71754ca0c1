// Keeps a build's memory on disk. The file has the build's id on its first line, and then batches of entries.
// Later entries win. A batch is:
//
//     <checksum of the rest> <key> <length> <key> <length> ...
//     <the first entry's bytes><the second's>...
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
const ENTRIES_IN_A_BATCH = 200;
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
    const lineEnd = content.indexOf(NEWLINE, at);
    if (lineEnd === -1) return new Map();
    const [checksum = '', ...words] = content.toString('latin1', at, lineEnd).split(' ');
    const checkedFrom = at + checksum.length;
    at = lineEnd + 1;
    for (let index = 0; index < words.length; index += 2) {
      const length = Number(words[index + 1]);
      entries.set(words[index] ?? '', { bytes: content.subarray(at, at + length) });
      at += length;
    }
    if (checksum !== String(crc32(content.subarray(checkedFrom, at)))) return new Map();
  }
  return entries;
}

/** Does the slow part of saving the entries that there are so far. */
export function prepareToSave({ kept }: BuildMemory): void {
  kept.forEach(bytesOf);
}

/** After a small change, only the new entries are added. */
export function saveMemory(file: string, { earlier, kept }: BuildMemory): void {
  const added = [...kept].filter(([key, entry]) => entry !== earlier.get(key));
  const isTidy = earlier.size > 0 && earlier.size + added.length <= kept.size * MOST_SLACK;
  if (isTidy && tryToAppend(file, batchOf(added))) return;
  writeCached(file, wholeFile([...kept]));
}

function* wholeFile(entries: [string, Entry][]): Generator<Uint8Array> {
  yield headingLine();
  for (let first = 0; first < entries.length; first += ENTRIES_IN_A_BATCH)
    yield batchOf(entries.slice(first, first + ENTRIES_IN_A_BATCH));
}

function headingLine(): Buffer {
  return Buffer.from(`${buildId()}\n`);
}

function batchOf(entries: [string, Entry][]): Buffer {
  let list = '';
  const contents: Uint8Array[] = [];
  for (const [key, entry] of entries) {
    const bytes = bytesOf(entry);
    if (!bytes) continue;
    list += ` ${key} ${bytes.length}`;
    contents.push(bytes);
  }
  if (contents.length === 0) return Buffer.alloc(0);
  const parts = [Buffer.from(`${list}\n`), ...contents];
  const checksum = parts.reduce((sum, part) => crc32(part, sum), 0);
  return Buffer.concat([Buffer.from(String(checksum)), ...parts]);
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
