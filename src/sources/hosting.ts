import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Hosting } from './source.ts';

/** The web address of a git remote, with no user or password. A path or `file:` URL has none. */
export function webAddress(remote: string): string | undefined {
  const scp = /^[\w.-]+@([\w.-]+):(?!\/\/)\/?(.+)$/.exec(remote);
  const url = URL.parse(scp ? `ssh://${scp[1]}/${scp[2]}` : remote);
  if (!url || !['http:', 'https:', 'ssh:', 'git:'].includes(url.protocol)) return undefined;
  // An SSH name such as `work` or `github.com-work` is an alias that only its owner's machine knows.
  if (url.protocol === 'ssh:' && !/\.([a-z]+|\d+)$/i.test(url.hostname)) return undefined;
  const origin = url.protocol.startsWith('http') ? url.origin : `https://${url.hostname}`;
  return origin + url.pathname.replace(/(\.git)?\/?$/, '');
}

/** Where a local folder is published, if it lies in a git checkout with a remote on the web. */
export function checkoutHosting(folder: string, paths: string[]): Hosting | undefined {
  if (checkoutTop(folder) === undefined) return undefined;
  // A checkout's own configuration can name a program for git to run; this turns that off.
  const git = (...args: string[]): string =>
    execFileSync('git', ['-c', 'core.fsmonitor=false', '-C', folder, ...args], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: Infinity,
    });
  try {
    const repo = webAddress(git('config', '--get', 'remote.origin.url').trim());
    if (repo === undefined) return undefined;
    const facts = git('rev-parse', '--show-prefix', 'HEAD', '--abbrev-ref', 'HEAD');
    const [prefix = '', commit = '', branch = ''] = facts.split('\n');
    const tracked = new Set(git('ls-files', '-z').split('\0'));
    const untracked = paths.filter((path) => !tracked.has(path));
    if (untracked.length === paths.length) return undefined;
    return { repo, branch: branch === 'HEAD' ? commit : branch, prefix, untracked };
  } catch {
    // No git, no remote or no commit: the place is unknown.
    return undefined;
  }
}

export function checkoutTop(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : checkoutTop(dirname(folder));
}
