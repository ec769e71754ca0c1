import { decodePath, encodeNames } from '../model/urls.ts';
import type { Hosting } from './source.ts';

/** A place in a GitHub repository. */
export interface GithubPlace {
  /** `OWNER/NAME`. */
  name: string;
  ref?: string;
  folder: string;
}

/**
 * What a GitHub URL may mean; nothing for any other URL. A ref may have slashes, so only the repository
 * can tell where it ends in `/tree/REF/DIR`. The shortest comes first. `ref` replaces the URL's own.
 */
export function githubPlaces(repo: URL, ref: string | undefined): GithubPlace[] {
  const [, name, tree] = /^\/([\w.-]+\/[\w.-]+?)(?:\.git)?(?:\/tree\/(.+?))?\/?$/.exec(repo.pathname) ?? [];
  if (!/^(www\.)?github\.com$/.test(repo.host) || name === undefined) return [];
  if (tree === undefined) return [{ name, ref, folder: '' }];
  const parts = tree.split('/').map(decodePath);
  const places = parts.map((_, last) => ({
    name,
    ref: parts.slice(0, last + 1).join('/'),
    folder: parts.slice(last + 1).join('/'),
  }));
  if (ref === undefined) return places;
  return [places.find((place) => place.ref === ref) ?? { name, ref, folder: parts.slice(1).join('/') }];
}

/** The one download that gives a place. It has the user and password of `repo`. */
export function githubArchive(repo: URL, { name, ref }: GithubPlace): URL {
  const path = ref && encodeNames(ref);
  // Only the API takes a token; without one it allows 60 requests an hour, so the plain link serves better.
  const authorized = !!process.env.GITHUB_TOKEN?.trim() || repo.username !== '';
  const url = new URL(
    authorized
      ? `https://api.github.com/repos/${name}/tarball${path ? `/${path}` : ''}`
      : `https://github.com/${name}/archive/${path ?? 'HEAD'}.tar.gz`,
  );
  return Object.assign(url, { username: repo.username, password: repo.password });
}

export function githubHosting({ name, ref = 'HEAD' }: GithubPlace): Hosting {
  return { repo: `https://github.com/${name}`, branch: ref, prefix: '', untracked: [] };
}

/** A URL may name a folder itself, and `--path` then goes on from there. */
export function pathsFromTop(
  folder: string,
  path: string,
  named: string[],
): { path: string; named: string[] } {
  const fromTop = (inner: string): string => [folder, inner].filter(Boolean).join('/');
  return { path: fromTop(path), named: ['', ...named].map(fromTop).filter(Boolean) };
}
