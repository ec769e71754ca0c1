import { isLicenseFile } from './folder.ts';
import { followLinks } from './follow-links.ts';
import { entryOf, type Kind, type Tree } from './listing.ts';
import type { Held } from './in-memory.ts';
import { isWithin } from './relevance.ts';
import { folderOf } from './source.ts';

/** An entry of an archive: a file, or a symbolic link with its target. */
export type Packed = Held | { target: string };

const SOURCE_FOLDERS = ['commands', 'docs', 'topics', 'content', 'src'];
const PACKING_LITTER = /^(__MACOSX\/|\._|\.DS_Store$|pax_global_header$)/;
const REPOSITORY_MARK = /^(\.git(hub|ignore|modules|attributes)?|commands\.json|cmdref\.config\.ya?ml)$/;

/** The entries as a file system would show them. `find` gives the file at a path, through any links. */
export function archiveTree(
  packed: Map<string, Packed>,
  onFolder: () => void,
): Tree & { find: (path: string) => Held | undefined } {
  const folders = new Map<string, Map<string, Kind>>([['', new Map()]]);
  const add = (path: string, kind: Kind): void => {
    const cut = path.lastIndexOf('/');
    const parent = folderOf(path);
    if (!folders.has(parent)) {
      onFolder();
      folders.set(parent, new Map());
      add(parent, 'folder');
    }
    const siblings = folders.get(parent);
    if (siblings?.get(path.slice(cut + 1)) !== 'folder') siblings?.set(path.slice(cut + 1), kind);
  };
  for (const [path, entry] of packed) add(path, 'target' in entry ? 'link' : 'file');

  const realPath = (path: string): string | undefined =>
    followLinks(path, (step) => {
      if (folders.has(step)) return undefined;
      // What the archive lacks leads nowhere, as an empty target does.
      const entry = packed.get(step) ?? { target: '' };
      return 'target' in entry ? entry.target : undefined;
    });

  return {
    entries: (folder) => [...(folders.get(folder) ?? [])].map(([name, kind]) => entryOf(name, kind)),
    follow(link) {
      const path = realPath(link);
      if (path === undefined) return undefined;
      return { path, entry: entryOf(path, folders.has(path) ? 'folder' : 'file') };
    },
    find(path) {
      const entry = packed.get(realPath(path) ?? '');
      return entry && 'size' in entry ? entry : undefined;
    },
  };
}

/**
 * Most archives wrap everything in one folder, named after the repository. A lone folder is content
 * instead if the user's paths start with it, or if it has a source folder's name and is no repository.
 */
export function wrapperOf(all: string[], named: string[], isAlwaysWrapped: boolean): string {
  const paths = all.filter((path) => !PACKING_LITTER.test(path));
  const tops = new Set(paths.map((path) => path.slice(0, path.indexOf('/') + 1)));
  const [top = ''] = tops;
  if (tops.size !== 1 || top === '') return '';
  const has = (wanted: string): boolean => paths.some((path) => isWithin(wanted, path));
  const given = named.filter((path) => path !== '');
  if (isAlwaysWrapped || given.some((path) => has(top + path))) return top;
  if (given.some(has)) return '';

  const names = new Set(paths.map((path) => path.split('/', 2)[1] ?? ''));
  const isRepository =
    [...names].some((name) => REPOSITORY_MARK.test(name) || isLicenseFile(name)) ||
    has(top + top.slice(0, -1)) ||
    (top === 'docs/' && (has('docs/commands') || has('docs/content/commands')));
  return isRepository || !SOURCE_FOLDERS.includes(top.slice(0, -1)) ? top : '';
}
