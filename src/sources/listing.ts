import { CmdrefError, codeOf, messageOf } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { MANIFEST_NAME } from '../system/paths.ts';
import { couldHoldReference, isNamed } from './relevance.ts';
import { type Gap, isIgnoredName, type Source } from './source.ts';

export interface Entry {
  name: string;
  isDirectory: () => boolean;
  isFile: () => boolean;
  isSymbolicLink: () => boolean;
}

export type Kind = 'file' | 'folder' | 'link';

export function entryOf(name: string, kind: Kind): Entry {
  return {
    name,
    isFile: () => kind === 'file',
    isDirectory: () => kind === 'folder',
    isSymbolicLink: () => kind === 'link',
  };
}

/** A folder on disk or an archive. Its paths are relative, and have no link in them. */
export interface Tree {
  entries: (folder: string) => Entry[];
  /** Where a symbolic link ends, if that is within the tree. */
  follow: (link: string) => { path: string; entry: Omit<Entry, 'name'> } | undefined;
}

type Listing = Required<Pick<Source, 'paths' | 'refused' | 'gaps'>>;

/** What one entry at the top of a tree holds. */
interface Branch extends Listing {
  name: string;
  /** Files, folders and links. */
  size: number;
}

/** Links to folders can multiply a small tree, so even what is left out has a bound. */
const MOST_VISITS = 5 * LIMITS.files;

/** The files of a tree, less hidden ones and generated folders. `named` paths are never left out for size. */
export function listTree(tree: Tree, name: string, named: string[] = []): Listing {
  let visits = 0;

  /** `ancestors` are where the folders on the way to `path` really are, nearest last. */
  const visit = (found: Entry, path: string, ancestors: string[], branch: Branch): void => {
    if (isIgnoredName(found.name) || branch.size > LIMITS.files) return;
    if (++visits > MOST_VISITS) throw tooMany(name);
    branch.size++;
    if (found.isFile()) return void branch.paths.push(path);
    const parent = ancestors.at(-1);
    const place = parent ? `${parent}/${found.name}` : found.name;
    const target = found.isSymbolicLink() ? tree.follow(place) : { path: place, entry: found };
    // A link into `.git` or to `.env` would publish what the listing hides.
    if (!target || ancestors.includes(target.path) || target.path.split('/').some(isIgnoredName)) {
      branch.refused.push(path);
    } else if (target.entry.isFile()) {
      branch.paths.push(path);
    } else if (target.entry.isDirectory()) {
      const way = [...ancestors, target.path];
      for (const entry of contents(target.path, path, branch))
        visit(entry, `${path}/${entry.name}`, way, branch);
    }
  };

  const contents = (place: string, path: string, branch: Branch): Entry[] => {
    try {
      const entries = tree.entries(place);
      return isGenerated(entries, isNamed(path, named)) ? [] : entries;
    } catch (error) {
      // A build that runs meanwhile removes folders as it goes.
      if (codeOf(error) !== 'ENOENT' && couldHoldReference(path, named))
        branch.gaps.push(unreadable(path, error, named));
      return [];
    }
  };

  const branches = tree.entries('').map((entry) => {
    const branch: Branch = { name: entry.name, size: 0, paths: [], refused: [], gaps: [] };
    visit(entry, entry.name, [''], branch);
    return branch;
  });
  const kept = withinLimit(branches, name, named);
  return {
    paths: kept.flatMap(({ paths }) => paths).sort(),
    refused: kept.flatMap(({ refused }) => refused).sort(),
    gaps: kept.flatMap(({ gaps }) => gaps),
  };
}

/** An output of cmdref, or a folder that Cargo, CMake, Meson or Python has marked as its own. */
export function isGenerated(entries: Entry[], isAskedFor = false): boolean {
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (has(MANIFEST_NAME)) return true;
  const isCmakeOutput = has('CMakeCache.txt') && !has('CMakeLists.txt');
  return !isAskedFor && (isCmakeOutput || ['CACHEDIR.TAG', 'meson-private', 'pyvenv.cfg'].some(has));
}

/** Leaves out the largest unrelated folders until the rest fits. */
function withinLimit(branches: Branch[], name: string, named: string[]): Branch[] {
  let total = branches.reduce((sum, { size }) => sum + size, 0);
  return branches
    .toSorted((a, b) => b.size - a.size)
    .map((branch) => {
      if (total <= LIMITS.files) return branch;
      if (branch.size <= 1 || couldHoldReference(branch.name, named)) throw tooMany(name);
      total -= branch.size;
      const gap: Gap = {
        id: 'skipped-file',
        path: branch.name,
        message: `This folder was left out, to keep the source within the limit of ${LIMITS.files} files.`,
        hint: 'Name the folder that holds the reference with --path.',
      };
      return { ...branch, paths: [], refused: [], gaps: [gap] };
    });
}

/** Without a folder of commands there is no site worth publishing, so that one is an error. */
function unreadable(path: string, error: unknown, named: string[]): Gap {
  const isEssential = /(^|\/)commands(\/|$)/i.test(path) || named.includes(path);
  return {
    id: isEssential ? 'source' : 'skipped-file',
    path,
    message: `This folder cannot be read: ${messageOf(error)}`,
    hint: 'Check its permissions.',
  };
}

function tooMany(file: string): CmdrefError {
  return new CmdrefError({
    id: 'limit',
    file,
    message: `The folder holds more than ${LIMITS.files} files.`,
    hint: 'Give the folder that holds the reference with --local.',
  });
}
