import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { LIMITS } from '../model/limits.ts';
import { couldHoldReference } from './relevance.ts';
import type { Gap } from './source.ts';

export interface Submodule {
  path: string;
  url: string;
}

const NETWORK_URL = /^(https?|ssh|git):\/\/[\w[]/;
const SCP_ADDRESS = /^(\w[\w.-]*@\w[\w.-]*:)(?!:)(.*)$/;

/** The entries of a `.gitmodules` file. Nothing else in it is obeyed. */
export function parseSubmodules(text: string): Submodule[] {
  return text.split(/^[ \t]*\[/m).flatMap((section) => {
    const value = (key: string): string | undefined =>
      new RegExp(`^[ \\t]*${key}[ \\t]*=(.*)`, 'im').exec(section)?.[1]?.trim().replaceAll('"', '');
    const path = value('path');
    return path ? [{ path: path.replace(/\/$/, ''), url: value('url') ?? '' }] : [];
  });
}

export function submodulesIn(folder: string): Submodule[] {
  const file = join(folder, '.gitmodules');
  try {
    const stats = lstatSync(file);
    const isUsable = stats.isFile() && stats.size <= LIMITS.pageBytes;
    return isUsable ? parseSubmodules(readFileSync(file, 'utf8')) : [];
  } catch {
    return [];
  }
}

/** The name of its repository counts too: a folder `manuel` may be `acme-docs.git`. */
export function isWanted({ path, url }: Submodule, named: string[]): boolean {
  return couldHoldReference(path, named) || couldHoldReference(`${path}/${posix.basename(url)}`);
}

/** Where to fetch a submodule of `parent`. Only a repository on this machine may name another one here. */
export function submoduleAddress(url: string, parent: string): string | undefined {
  const address = /^\.\.?\//.test(url) ? relativeTo(parent, url) : url;
  if (NETWORK_URL.test(address) || SCP_ADDRESS.test(address)) return address;
  const isLocal = (repo: string): boolean => repo.startsWith('/') || repo.startsWith('file://');
  return isLocal(parent) && isLocal(address) ? address : undefined;
}

function relativeTo(parent: string, url: string): string {
  const [, host, path = ''] = SCP_ADDRESS.exec(parent) ?? [];
  if (host) return host + posix.join(path, url);
  if (existsSync(parent)) return resolve(parent, url);
  return URL.parse(url, parent.replace(/\/?$/, '/'))?.href ?? '';
}

/** Warnings for submodules that could hold the reference and have no file. */
export function emptySubmodules(
  submodules: Submodule[],
  isEmpty: (folder: string) => boolean,
  named: string[],
  hint: string,
): Gap[] {
  const message = 'This git submodule is empty, so any pages or metadata in it are missing.';
  return submodules
    .filter((submodule) => isWanted(submodule, named) && isEmpty(submodule.path))
    .map(({ path }) => ({ id: 'skipped-file', path, message, hint }));
}
