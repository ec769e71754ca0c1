import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { unzipSync } from 'fflate';
import { extract } from 'tar-stream';
import { CmdrefError, messageOf } from '../model/diagnostic.ts';
import { LIMITS, megabytes } from '../model/limits.ts';
import { type Held, memorySource } from './memory.ts';
import type { Source } from './source.ts';

const SOURCE_FOLDERS = ['commands', 'docs', 'topics', 'content', 'src'];

/** Decides on each entry before any of it is unpacked. It returns whether the bytes are wanted. */
type Admit = (path: string, kind: 'file' | 'link' | 'other', size: number) => boolean;

/** Unpacks a tar, tar.gz or zip in memory, so that no entry can reach the disk. */
export async function archiveSource(name: string, bytes: Uint8Array, folder = ''): Promise<Source> {
  const files = new Map<string, Held>();
  const links: string[] = [];
  let [count, total] = [0, 0];
  const admit: Admit = (written, kind, size) => {
    const refuse = (id: 'limit' | 'source', message: string): CmdrefError =>
      new CmdrefError({ id, file: name, message });
    if (/^([\\/]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)/i.test(written))
      throw refuse('source', `The archive's entry "${written}" points outside it.`);
    if (++count > LIMITS.files)
      throw refuse('limit', `The archive has more entries than the limit of ${LIMITS.files}.`);
    if ((total += size) > LIMITS.unpackedBytes)
      throw refuse(
        'limit',
        `The archive unpacks to more than the limit of ${megabytes(LIMITS.unpackedBytes)}.`,
      );
    if (kind === 'link') links.push(plain(written));
    if (kind === 'file') files.set(plain(written), { size });
    return kind === 'file' && size <= LIMITS.metadataBytes;
  };
  try {
    const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b;
    for (const [path, content] of isZip ? unzip(bytes, admit) : await untar(bytes, admit))
      files.set(plain(path), { size: content.length, bytes: content });
  } catch (error) {
    if (error instanceof CmdrefError) throw error;
    const message = `This is not a whole tar, tar.gz or zip archive: ${messageOf(error)}`;
    throw new CmdrefError({
      id: 'source',
      file: name,
      message,
      hint: 'Check that the URL gives the file itself, not a page about it.',
    });
  }

  const prefix = wrapperOf([...files.keys()]) + folder;
  const inside = [...files]
    .filter(([path]) => path.startsWith(prefix))
    .map(([path, held]) => [path.slice(prefix.length), held] as const);
  return memorySource(
    name,
    new Map(inside),
    links.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length)),
  );
}

function unzip(bytes: Uint8Array, admit: Admit): [string, Uint8Array][] {
  return Object.entries(
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => admit(name, /[\\/]$/.test(name) ? 'other' : 'file', originalSize),
    }),
  );
}

async function untar(bytes: Uint8Array, admit: Admit): Promise<[string, Uint8Array][]> {
  const entries = extract();
  const raw = Readable.from([bytes]);
  const stream = bytes[0] === 0x1f && bytes[1] === 0x8b ? raw.pipe(createGunzip()) : raw;
  let unpacked = 0;
  stream.on('error', (error) => entries.destroy(error)).pipe(entries);
  // Padding belongs to no entry, and can be as endless as any of them.
  stream.on('data', ({ length }: Uint8Array) => {
    if ((unpacked += length) > 2 * LIMITS.unpackedBytes) stream.destroy(new Error('it never ends.'));
  });
  const found: [string, Uint8Array][] = [];
  try {
    for await (const entry of entries) {
      const { name, type, size = 0 } = entry.header;
      const kind = type === 'file' ? 'file' : type === 'symlink' || type === 'link' ? 'link' : 'other';
      if (admit(name, kind, size)) found.push([name, await buffer(entry)]);
      else entry.resume();
    }
  } finally {
    stream.destroy();
  }
  return found;
}

function plain(path: string): string {
  return path.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
}

/** Most archives wrap everything in one folder, named after the repository. */
function wrapperOf(paths: string[]): string {
  const tops = new Set(
    paths
      .filter((path) => !/^(__MACOSX\/|\._)/.test(path))
      .map((path) => path.slice(0, path.indexOf('/') + 1)),
  );
  const [top = ''] = tops;
  const isContent =
    SOURCE_FOLDERS.includes(top.slice(0, -1)) &&
    !paths.some((path) => /^[^/]+\/(commands\.json$|(content\/)?commands\/)/.test(path) && top === 'docs/');
  return tops.size === 1 && !isContent ? top : '';
}
