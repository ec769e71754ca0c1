import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { unzipSync } from 'fflate';
import { extract } from 'tar-stream';
import { CmdrefError, messageOf } from '../model/diagnostic.ts';
import { LIMITS, megabytes } from '../model/limits.ts';
import { archiveTree, type Packed, wrapperOf } from './archive-tree.ts';
import { exportIgnored } from './export-ignore.ts';
import { listTree } from './listing.ts';
import { heldReader } from './in-memory.ts';
import { folderOf, type Source } from './source.ts';
import { emptySubmodules, parseSubmodules } from './submodules.ts';
import { zipLinks } from './zip-links.ts';

/** The longest path that Linux allows. */
const LONGEST_PATH = 4096;

/** Checks each entry before any of it is unpacked. It returns whether the bytes are worth holding. */
type Admit = (path: string, size: number) => boolean;

/** Unpacks a tar, tar.gz or zip in memory, so that no entry can reach the disk. */
export async function archiveSource(
  name: string,
  bytes: Uint8Array,
  named: string[],
  isAlwaysWrapped: boolean,
): Promise<Source> {
  const all = await unpack(name, bytes);
  const wrapper = wrapperOf([...all.keys()], named, isAlwaysWrapped);
  const inside = [...all]
    .filter(([path]) => path.startsWith(wrapper))
    .map(([path, entry]) => [path.slice(wrapper.length), entry] as const);
  const tree = archiveTree(new Map(inside), counter(name));
  const listing = listTree(tree, name, named);

  const textOf = (path: string): string =>
    new TextDecoder().decode(tree.find(path)?.bytes?.subarray(0, LIMITS.pageBytes));
  const missing = emptySubmodules(
    parseSubmodules(textOf('.gitmodules')),
    (folder) => tree.entries(folder).length === 0,
    named,
    'An archive has no submodules. Use --clone, which fetches them.',
  );
  const ignored = inside
    .filter(([path]) => /(^|\/)\.gitattributes$/.test(path))
    .flatMap(([path]) => exportIgnored(folderOf(path), textOf(path), listing.paths, named));
  return { ...heldReader(name, tree.find), ...listing, gaps: [...listing.gaps, ...missing, ...ignored] };
}

async function unpack(name: string, bytes: Uint8Array): Promise<Map<string, Packed>> {
  const count = counter(name);
  let total = 0;
  const admit: Admit = (written, size) => {
    const refuse = (id: 'limit' | 'source', message: string): CmdrefError =>
      new CmdrefError({ id, file: name, message });
    if (written.length > LONGEST_PATH)
      throw refuse('limit', `The archive has a path of more than ${LONGEST_PATH} characters.`);
    if (/^([\\/]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)/i.test(written))
      throw refuse('source', `The archive's entry "${written}" points outside it.`);
    count();
    if ((total += size) > LIMITS.unpackedBytes)
      throw refuse(
        'limit',
        `The archive unpacks to more than the limit of ${megabytes(LIMITS.unpackedBytes)}.`,
      );
    return size <= LIMITS.metadataBytes;
  };
  try {
    const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b;
    return isZip ? unzip(bytes, admit) : await untar(bytes, admit);
  } catch (error) {
    if (error instanceof CmdrefError) throw error;
    throw new CmdrefError({
      id: 'source',
      file: name,
      message: `This is not a whole tar, tar.gz or zip archive: ${messageOf(error)}`,
      hint: 'Check that the URL gives the file itself, not a page about it.',
    });
  }
}

function counter(file: string): () => void {
  let count = 0;
  const message = `The archive has more entries than the limit of ${LIMITS.files}.`;
  return () => {
    if (++count > LIMITS.files) throw new CmdrefError({ id: 'limit', file, message });
  };
}

function unzip(bytes: Uint8Array, admit: Admit): Map<string, Packed> {
  const found = new Map<string, Packed>();
  const isLink = zipLinks(bytes);
  const links = new Set<string>();
  let index = 0;
  const contents = unzipSync(bytes, {
    filter({ name, originalSize }) {
      const isHeld = admit(name, originalSize);
      if (isLink[index++]) links.add(name);
      if (/[\\/]$/.test(name)) return false;
      found.set(plain(zipName(name)), { size: originalSize });
      return isHeld;
    },
  });
  for (const [name, content] of Object.entries(contents)) {
    const entry = links.has(name)
      ? linkTo(new TextDecoder().decode(content))
      : { size: content.length, bytes: content };
    found.set(plain(zipName(name)), entry);
  }
  return found;
}

/** Info-ZIP's `zip` writes a name in UTF-8 without saying so, and fflate then takes it for Latin-1. */
function zipName(name: string): string {
  const bytes = Buffer.from(name, 'latin1');
  return bytes.toString('latin1') === name && isUtf8(bytes) ? bytes.toString('utf8') : name;
}

async function untar(bytes: Uint8Array, admit: Admit): Promise<Map<string, Packed>> {
  const entries = extract();
  const raw = Readable.from([bytes]);
  const stream = bytes[0] === 0x1f && bytes[1] === 0x8b ? raw.pipe(createGunzip()) : raw;
  let unpacked = 0;
  stream.on('error', (error) => entries.destroy(error)).pipe(entries);
  // Padding belongs to no entry, and can be as endless as any of them.
  stream.on('data', ({ length }: Uint8Array) => {
    if ((unpacked += length) > 2 * LIMITS.unpackedBytes) stream.destroy(new Error('it never ends.'));
  });
  const found = new Map<string, Packed>();
  try {
    for await (const entry of entries) {
      const { name, type, size = 0, linkname } = entry.header;
      const content = admit(name, size) && type === 'file' ? await buffer(entry) : void entry.resume();
      if (type === 'file') found.set(plain(name), { size, bytes: content });
      if (type === 'symlink') found.set(plain(name), linkTo(linkname ?? ''));
      // A hard link names an earlier entry, from the top of the archive.
      if (type === 'link') found.set(plain(name), found.get(plain(linkname ?? '')) ?? linkTo(''));
    }
  } finally {
    stream.destroy();
  }
  return found;
}

/** An empty target leads nowhere. */
function linkTo(target: string): Packed {
  return { target: target.length > LONGEST_PATH ? '' : target };
}

function plain(path: string): string {
  return path
    .split(/[\\/]/)
    .filter((name) => name !== '' && name !== '.')
    .join('/');
}
