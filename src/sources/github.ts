import { decodePath } from '../model/urls.ts';
import type { Hosting } from './source.ts';

/** The one download that gives a GitHub repository, for its URL or that of a folder in it (`/tree/REF/DIR`). */
export function githubArchive(
  repo: URL,
  ref: string | undefined,
): { url: URL; folder: string; hosting: Hosting } | undefined {
  const found = /^\/([\w.-]+\/[\w.-]+?)(?:\.git)?(?:\/tree\/([^/]+)(?:\/(.+?))?)?\/?$/.exec(repo.pathname);
  if (!/^(www\.)?github\.com$/.test(repo.host) || !found) return undefined;
  const [, name, tree, folder] = found;
  const branch = ref ?? (tree && decodePath(tree));
  const path = branch?.split('/').map(encodeURIComponent).join('/');
  // Only the API takes a token; without one it allows 60 requests an hour, so the plain link serves better.
  const authorized = !!process.env.GITHUB_TOKEN?.trim() || repo.username !== '';
  const url = new URL(
    authorized
      ? `https://api.github.com/repos/${name}/tarball${path ? `/${path}` : ''}`
      : `https://github.com/${name}/archive/${path ?? 'HEAD'}.tar.gz`,
  );
  Object.assign(url, { username: repo.username, password: repo.password });
  return {
    url,
    folder: decodePath(folder ?? ''),
    hosting: {
      repo: `https://github.com/${name}`,
      branch: branch ?? 'HEAD',
      prefix: '',
      untracked: [],
    },
  };
}
