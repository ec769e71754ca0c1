import { buildId } from '../system/build-info.ts';
import { readCached, writeCached } from '../system/cache.ts';
import { hashOfData } from '../system/hash.ts';

/** Results of pure work on one page, kept from one build to the next. */
export interface Memory {
  hash: (...inputs: unknown[]) => string;
  peek: <T>(key: string) => T | undefined;
  /** The result for a key: an earlier build's if `holds` accepts it, or else a new one. It must survive JSON. */
  recall: <T>(key: string, work: () => T, holds?: (earlier: T) => boolean) => T;
}

export interface BuildMemory extends Memory {
  /** What this build used. All else is forgotten, so the memory does not grow. */
  kept: Map<string, unknown>;
}

export function createMemory(earlier = new Map<string, unknown>()): BuildMemory {
  const kept = new Map<string, unknown>();
  return {
    kept,
    hash: hashOfData,
    peek: <T>(key: string) => (kept.get(key) ?? earlier.get(key)) as T | undefined,
    recall<T>(key: string, work: () => T, holds?: (found: T) => boolean): T {
      const found = (kept.get(key) ?? earlier.get(key)) as T | undefined;
      const result = found !== undefined && (holds?.(found) ?? true) ? found : work();
      kept.set(key, result);
      return result;
    },
  };
}

export function loadMemory(file: string): BuildMemory {
  const stored = readCached(file) as { build: string; entries: [string, unknown][] } | undefined;
  return createMemory(new Map(stored?.build === buildId() ? stored.entries : []));
}

export function saveMemory(file: string, { kept }: BuildMemory): void {
  writeCached(file, JSON.stringify({ build: buildId(), entries: [...kept] }));
}
