import type { Passage } from '../model/document.ts';
import { hashOf, hashOfData } from '../system/hash.ts';
import { toUtf8 } from '../system/utf8.ts';
import { once } from '../text/data.ts';
import { type Entry, valueOf } from './entry.ts';

/** A longer text is hashed as it is, which is quicker than quoting it as JSON first. */
const LONG_TEXT = 200;

/** Results of pure work on one page, kept from one build to the next. */
export interface Memory {
  /** A key for some inputs. Give a long text as an input of its own, not inside another. */
  hash: (...inputs: unknown[]) => string;
  /** Stands for a page in a key. It is worked out once, so the page must not change. */
  hashOfPage: (page: Passage | undefined) => string;
  /** Lets a key stand for a large value that follows from it, so that `hash` need not read that value. */
  identify: (value: object, key: string) => void;
  /**
   * The result for a key: an earlier build's if `holds` accepts it, or else a new one. Nobody may change it.
   * One from an earlier build has been through JSON, so it lacks the keys whose value was `undefined`.
   */
  recall: <T>(key: string, work: () => T, holds?: (earlier: T) => boolean) => T;
  /** The same for a text that goes into a file as it is. It is never decoded. */
  recallBytes: (key: string, work: () => string) => Uint8Array;
  /** Saves an earlier result for later builds, though this one did not need it. */
  keep: (key: string) => void;
  /**
   * Lets another thread, if there is one, take a task's steps from the last to the first. What those recall
   * is then found here. It gives a function that calls the thread off.
   */
  lookAhead: (task: Task, input: () => unknown) => () => void;
}

export type Task = 'candidates' | 'rewrites';
/** The work on one page. Only what it recalls matters. */
export type Step = () => unknown;

export interface Helper extends Pick<Memory, 'lookAhead'> {
  /** The oldest of its results that has not been taken, with no waiting. */
  nextResult: () => [key: string, json: Uint8Array] | undefined;
}

export interface BuildMemory extends Memory {
  earlier: Map<string, Entry>;
  /** What this build used. All else is forgotten, so the memory does not grow. */
  kept: Map<string, Entry>;
}

export function createMemory(earlier = new Map<string, Entry>(), helper?: Helper): BuildMemory {
  const kept = new Map<string, Entry>();
  // A page's text is a part of many keys.
  const hashOfText = once(hashOf);
  const identities = new Map<unknown, string>();
  const shortened = (input: unknown): unknown => {
    if (input instanceof Uint8Array) return { hash: hashOf(input) };
    if (typeof input === 'string') return input.length > LONG_TEXT ? { hash: hashOfText(input) } : input;
    return identities.has(input) ? { key: identities.get(input) } : input;
  };
  const hash = (...inputs: unknown[]): string => hashOfData(inputs.map(shortened));
  const fromHelper = new Map<string, Entry>();
  const entryOf = (key: string): Entry | undefined => {
    for (let result = helper?.nextResult(); result; result = helper?.nextResult())
      fromHelper.set(result[0], { bytes: result[1] });
    return kept.get(key) ?? earlier.get(key) ?? fromHelper.get(key);
  };
  return {
    earlier,
    kept,
    hash,
    hashOfPage: once((page: Passage | undefined) => hash(page?.text, { ...page, text: undefined })),
    identify: (value, key) => void identities.set(value, key),
    recall<T>(key: string, work: () => T, holds?: (found: T) => boolean): T {
      const known = entryOf(key);
      const found = (known && valueOf(known)) as T | undefined;
      const entry = known && found !== undefined && (holds?.(found) ?? true) ? known : { value: work() };
      kept.set(key, entry);
      return entry.value as T;
    },
    recallBytes(key, work) {
      const entry = entryOf(key) ?? {};
      entry.bytes ??= toUtf8(work());
      kept.set(key, entry);
      return entry.bytes;
    },
    lookAhead: helper?.lookAhead ?? (() => () => undefined),
    keep(key) {
      const entry = entryOf(key);
      if (entry) kept.set(key, entry);
    },
  };
}
