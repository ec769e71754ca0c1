import type { Source } from '../sources/source.ts';

type Reads = Map<string, { signature: string; bytes: Uint8Array }>;

/**
 * For a process that builds again and again. Each call starts a build, and gives a wrapper for its sources
 * that does not read a file again unless that has changed. Files that the last build did not read are let go.
 */
export function createReadKeeper(): () => (source: Source) => Source {
  let kept: Reads = new Map();
  return () => {
    const earlier = kept;
    const reads: Reads = new Map();
    kept = reads;
    return (source) => ({
      ...source,
      read(path, limit) {
        const signature = source.signature?.(path);
        if (signature === undefined) return source.read(path, limit);
        const key = `${limit} ${source.describe(path)}`;
        const last = earlier.get(key);
        const bytes = last?.signature === signature ? last.bytes : source.read(path, limit);
        reads.set(key, { signature, bytes });
        return bytes;
      },
    });
  };
}
