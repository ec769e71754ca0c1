import { readFileSync } from 'node:fs';
import { writeCached } from '../system/cache.ts';
import { hashOf } from '../system/hash.ts';

interface Download {
  etag: string;
  bytes: Uint8Array;
}

/** The first line is the body's hash and its ETag. */
export function saveDownload(file: string, { etag, bytes }: Download): void {
  writeCached(file, Buffer.concat([Buffer.from(`${hashOf(bytes)} ${etag}\n`), bytes]));
}

/** One that is damaged, or was stored with no hash, is absent: the server would vouch for it for ever. */
export function savedDownload(file: string): Download | undefined {
  try {
    const stored = readFileSync(file);
    const end = stored.indexOf('\n');
    const [, hash, etag] = /^(\w+) (.+)$/.exec(stored.toString('utf8', 0, end)) ?? [];
    const bytes = stored.subarray(end + 1);
    return etag !== undefined && hash === hashOf(bytes) ? { etag, bytes } : undefined;
  } catch {
    return undefined;
  }
}
