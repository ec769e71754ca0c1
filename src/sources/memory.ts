import { checkSize, isIgnoredName, type Source } from './source.ts';

/** A file of a download. One that is over every limit keeps only its size. */
export interface Held {
  size: number;
  bytes?: Uint8Array;
}

export function memorySource(name: string, files: Map<string, Held>, refused: string[] = []): Source {
  const describe = (path: string): string => `${name.replace(/\/$/, '')}/${path}`;
  return {
    name,
    paths: [...files.keys()].filter((path) => !path.split('/').some(isIgnoredName)).sort(),
    refused,
    describe,
    read(path, limit) {
      const { size = 0, bytes } = files.get(path) ?? {};
      checkSize(describe(path), size, limit);
      return bytes ?? new Uint8Array();
    },
  };
}
