import { hash } from 'node:crypto';

/** 128 bits of SHA-256, in hex. */
export function hashOf(content: string | Uint8Array): string {
  return hash('sha256', content).slice(0, 32);
}

export function hashOfData(...values: unknown[]): string {
  return hashOf(JSON.stringify(values));
}
