import { checkSize, describeIn, isIgnoredName, type Source } from './source.ts';

/** A file of a download. One that is over every limit keeps only its size. */
export interface Held {
  size: number;
  bytes?: Uint8Array;
}

export function memorySource(name: string, files: Map<string, Held>): Source {
  return {
    ...heldReader(name, (path) => files.get(path)),
    paths: [...files.keys()].filter((path) => !path.split('/').some(isIgnoredName)).sort(),
    refused: [],
  };
}

export function heldReader(
  name: string,
  find: (path: string) => Held | undefined,
): Pick<Source, 'name' | 'read' | 'describe'> {
  return {
    name,
    describe: (path) => describeIn(name, path),
    read(path, limit) {
      const { size = 0, bytes } = find(path) ?? {};
      checkSize(describeIn(name, path), size, limit);
      return bytes ?? new Uint8Array();
    },
  };
}
