// One remembered result, as a value and as the bytes that go to a file or to another thread.
import { fromUtf8, toUtf8 } from '../system/utf8.ts';

/** It has either or both. Each is made from the other only when it is asked for. */
export interface Entry {
  value?: unknown;
  /** The value as JSON, unless the result is a file's content. */
  bytes?: Uint8Array;
}

export function valueOf(entry: Entry): unknown {
  return (entry.value ??= entry.bytes && JSON.parse(fromUtf8(entry.bytes)));
}

/** Front matter may hold a number that JSON cannot, such as YAML's `!!float .inf`. Such a value has no bytes. */
export function bytesOf(entry: Entry): Uint8Array | undefined {
  const { value } = entry;
  if (!entry.bytes && value !== undefined && survivesJson(value)) entry.bytes = toUtf8(JSON.stringify(value));
  return entry.bytes;
}

function survivesJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== 'object' || value === null) return true;
  return (Array.isArray(value) ? value : Object.values(value)).every(survivesJson);
}
