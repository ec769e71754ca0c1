// One remembered result, as a value and as the bytes that go to a file or to another thread.

const ENCODER = new TextEncoder();
const DECODER = new TextDecoder();

/** It has either or both. Each is made from the other only when it is asked for. */
export interface Entry {
  value?: unknown;
  /** The value as JSON, unless the result is a file's content. */
  bytes?: Uint8Array;
}

export function valueOf(entry: Entry): unknown {
  return (entry.value ??= entry.bytes && JSON.parse(DECODER.decode(entry.bytes)));
}

/** Front matter may hold a number that JSON cannot, such as YAML's `!!float .inf`. Such a value has no bytes. */
export function bytesOf(entry: Entry): Uint8Array | undefined {
  const { value } = entry;
  if (!entry.bytes && value !== undefined && survivesJson(value))
    entry.bytes = ENCODER.encode(JSON.stringify(value));
  return entry.bytes;
}

function survivesJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value !== 'object' || value === null || Object.values(value).every(survivesJson);
}
