import type { Passage } from '../model/document.ts';
import { hashOf, hashOfData } from '../system/hash.ts';
import { toUtf8 } from '../system/utf8.ts';
import { type Data, once } from '../text/data.ts';
import { type Entry, valueOf } from './entry.ts';

/** A longer text is hashed as it is, which is quicker than quoting it as JSON first. */
const LONG_TEXT = 200;

/** Results of pure work on one page, kept from one build to the next. */
export interface Memory {
  /** A key for some inputs. Give a long text as an input of its own, not inside another. */
  hash: (...inputs: unknown[]) => string;
  /** A key for an object whose fields are such inputs. */
  hashOfFields: (value: object) => string;
  /** The same for a page. It is worked out once, so the page must not change. */
  hashOfPage: (page: Passage | undefined) => string;
  /**
   * Lets a key stand for a long text or a large value that follows from it, so that `hash` need not read that.
   * Another thread lacks these, so a task must be given its keys.
   */
  identify: (value: object | string, key: string) => void;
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

export type Task = 'candidates' | 'replies' | 'rewrites' | 'copies';
/** The work on one page. Only what it recalls matters. */
export type Step = () => unknown;

export interface Helper extends Pick<Memory, 'lookAhead'> {
  /** The oldest of its results that has not been taken, with no waiting. */
  nextResult: () => [key: string, bytes: Uint8Array] | undefined;
}

export interface BuildMemory extends Memory {
  earlier: Map<string, Entry>;
  /** What this build used. All else is forgotten, so the memory does not grow. */
  kept: Map<string, Entry>;
}

export function createMemory(earlier = new Map<string, Entry>(), helper?: Helper): BuildMemory {
  const kept = new Map<string, Entry>();
  const identities = new Map<unknown, string>();
  const shortened = (input: unknown): unknown => {
    const isLongText = typeof input === 'string' && input.length > LONG_TEXT;
    if (!isLongText && typeof input !== 'object') return input;
    if (input instanceof Uint8Array) return { key: hashOf(input) };
    // A text is a part of many keys.
    if (isLongText && !identities.has(input)) identities.set(input, hashOf(input));
    const key = identities.get(input);
    return key === undefined ? input : { key };
  };
  const shortenedFields = (value: Data): unknown[] => {
    const parts: unknown[] = [];
    // A value that has been through JSON lacks its empty fields, and must give the same key.
    for (const name in value) if (value[name] !== undefined) parts.push(name, shortened(value[name]));
    return parts;
  };
  const hashOfFields = (value: object): string => hashOfData(shortenedFields(value as Data));
  const fromHelper = new Map<string, Entry>();
  const entryOf = (key: string): Entry | undefined => {
    for (let result = helper?.nextResult(); result; result = helper?.nextResult())
      fromHelper.set(result[0], { bytes: result[1] });
    return kept.get(key) ?? earlier.get(key) ?? fromHelper.get(key);
  };
  return {
    earlier,
    kept,
    hash: (...inputs) => hashOfData(inputs.map(shortened)),
    hashOfFields,
    hashOfPage: once((page: Passage | undefined) => hashOfFields(page ?? {})),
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
