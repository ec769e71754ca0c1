import { hashOf, hashOfData } from '../system/hash.ts';

/** A longer text is hashed as it is, which is quicker than quoting it as JSON first. */
const LONG_TEXT = 200;
const UTF_8 = new TextDecoder();

/** Results of pure work on one page, kept from one build to the next. */
export interface Memory {
  /** A key for some inputs. Give a page's text as an input of its own, not inside another. */
  hash: (...inputs: unknown[]) => string;
  /**
   * The result for a key: an earlier build's if `holds` accepts it, or else a new one. Nobody may change it.
   * One from an earlier build has been through JSON, so it lacks the keys whose value was `undefined`.
   */
  recall: <T>(key: string, work: () => T, holds?: (earlier: T) => boolean) => T;
  /** Saves an earlier result for later builds, though this one did not need it. */
  keep: (key: string) => void;
}

/** One from a file is parsed only when it is asked for. */
export interface Entry {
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
    hash: (...inputs) => hashOfData(inputs.map(shortened)),
    recall<T>(key: string, work: () => T, holds?: (found: T) => boolean): T {
      const found = valueOf(entryOf(key)) as T | undefined;
      const entry = (found !== undefined && (holds?.(found) ?? true) && entryOf(key)) || { value: work() };
      kept.set(key, entry);
      return entry.value as T;
    },
    keep(key) {
      const entry = entryOf(key);
      if (entry) kept.set(key, entry);
    },
  };
}

function shortened(input: unknown): unknown {
  const isLong = input instanceof Uint8Array || (typeof input === 'string' && input.length > LONG_TEXT);
  return isLong ? { hash: hashOf(input) } : input;
}

function valueOf(entry: Entry | undefined): unknown {
  try {
    return entry && (entry.value ??= JSON.parse(UTF_8.decode(entry.json)));
  } catch {
    // A damaged entry is simply absent.
    return undefined;
  }
}
