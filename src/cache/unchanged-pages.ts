import { appendFileSync, readFileSync } from 'node:fs';
import { buildId } from '../system/build-info.ts';
import { writeCached } from '../system/cache.ts';
import { hashOfData } from '../system/hash.ts';

/** The file is written anew once it has so many entries for each one in use. */
const MOST_SLACK = 1.3;
const NEWLINE = 0x0a;
const SPACE = 0x20;
const UTF_8 = new TextDecoder();

/** Results of pure work on one page, kept from one build to the next. */
export interface Memory {
  hash: (...inputs: unknown[]) => string;
  /** The result for a key: an earlier build's if `holds` accepts it, or else a new one. It must survive JSON. */
  recall: <T>(key: string, work: () => T, holds?: (earlier: T) => boolean) => T;
}

/** One from the file is parsed only when it is asked for. */
interface Entry {
  value?: unknown;
  json?: Uint8Array;
}

export interface BuildMemory extends Memory {
  earlier: Map<string, Entry>;
  /** What this build used. All else is forgotten, so the memory does not grow. */
  kept: Map<string, Entry>;
}

export function createMemory(earlier = new Map<string, Entry>()): BuildMemory {
  const kept = new Map<string, Entry>();
  const entryOf = (key: string): Entry | undefined => kept.get(key) ?? earlier.get(key);
  return {
    earlier,
    kept,
    hash: hashOfData,
    recall<T>(key: string, work: () => T, holds?: (found: T) => boolean): T {
      const found = valueOf(entryOf(key)) as T | undefined;
      const entry = (found !== undefined && (holds?.(found) ?? true) && entryOf(key)) || { value: work() };
      kept.set(key, entry);
      return entry.value as T;
    },
  };
}

function valueOf(entry: Entry | undefined): unknown {
  try {
    return entry && (entry.value ??= JSON.parse(UTF_8.decode(entry.json)));
  } catch {
    // A damaged entry is simply absent.
    return undefined;
  }
}

/** The file has the build's id, then a line for each entry: its key, a space and its JSON. Later lines win. */
export function loadMemory(file: string): BuildMemory {
  const bytes = bytesOf(file);
  const entries = new Map<string, Entry>();
  let end = bytes.indexOf(NEWLINE);
  if (bytes.toString('latin1', 0, end) !== buildId()) return createMemory();
  while (end !== -1) {
    const [start, space] = [end + 1, bytes.indexOf(SPACE, end)];
    end = bytes.indexOf(NEWLINE, start);
    entries.set(bytes.toString('latin1', start, space), {
      json: bytes.subarray(space + 1, end === -1 ? undefined : end),
    });
  }
  return createMemory(entries);
}

/** After a small change, only the new entries are added. */
export function saveMemory(file: string, { earlier, kept }: BuildMemory): void {
  // As one string, the lines would take several times the memory.
  const linesOf = (entries: [string, Entry][]): Uint8Array[] =>
    entries.flatMap(([key, { value, json }]) =>
      json ? [Buffer.from(`\n${key} `), json] : Buffer.from(`\n${key} ${JSON.stringify(value)}`),
    );
  const added = [...kept].filter(([, { json }]) => json === undefined);
  const isTidy = earlier.size > 0 && earlier.size + added.length <= kept.size * MOST_SLACK;
  if (isTidy && tryToAppend(file, Buffer.concat(linesOf(added)))) return;
  writeCached(file, Buffer.concat([Buffer.from(buildId()), ...linesOf([...kept])]));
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
