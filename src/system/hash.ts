import { createHash, hash } from 'node:crypto';
import { toUtf8 } from './utf8.ts';

/** A longer text is encoded first, which `toUtf8` does quicker than `hash`. */
const LONG_TEXT = 4000;

/** Several caches ask about each file that is read. */
const ofBytes = new WeakMap<Uint8Array, string>();

/** 128 bits of SHA-256, in hex. Bytes must not change once they are hashed. */
export function hashOf(content: string | Uint8Array): string {
  if (typeof content === 'string') return digestOf(content.length > LONG_TEXT ? toUtf8(content) : content);
  const digest = ofBytes.get(content) ?? digestOf(content);
  ofBytes.set(content, digest);
  return digest;
}

function digestOf(content: string | Uint8Array): string {
  return hash('sha256', content).slice(0, 32);
}

export function hashOfData(...values: unknown[]): string {
  return hashOf(JSON.stringify(values));
}

/** Gives `hashOfData(list)` of a list as it grows, without reading the earlier items again. */
export function createListHash(): { add: (item: object) => void; digest: () => string } {
  const state = createHash('sha256').update('[[');
  let separator = '';
  return {
    add(item) {
      state.update(separator + JSON.stringify(item));
      separator = ',';
    },
    digest: () => state.copy().update(']]').digest('hex').slice(0, 32),
  };
}
