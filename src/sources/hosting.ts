import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { askCheckout } from './git.ts';
import type { Hosting } from './source.ts';

const PUBLIC_HOSTS = ['github.com', 'gitlab.com', 'bitbucket.org', 'codeberg.org'];
/** A name for SSH alone, such as `ssh.github.com` or `vs-ssh.visualstudio.com`. */
const SSH_ONLY = /^(alt|vs-)?ssh\./;

/** The web address of a git remote, with no user or password. A path or `file:` URL has none. */
export function webAddress(remote: string): string | undefined {
  const scp = /^[\w.-]+@([\w.-]+):(?!\/\/)\/?(.+)$/.exec(remote);
  const url = URL.parse(scp ? `ssh://${scp[1]}/${scp[2]}` : remote);
  if (!url || !['http:', 'https:', 'ssh:', 'git:'].includes(url.protocol)) return undefined;
  const host = url.protocol === 'ssh:' ? webHostOf(url.hostname.toLowerCase()) : url.hostname;
  if (host === undefined) return undefined;
  const origin = url.protocol.startsWith('http') ? url.origin : `https://${host}`;
  return origin + url.pathname.replace(/(\.git)?\/?$/, '');
}

/** A name such as `work`, `github.com.work` or `work.github.com` is an alias that only its owner's machine knows. */
function webHostOf(sshHost: string): string | undefined {
  const bare = sshHost.replace(SSH_ONLY, '');
  if (PUBLIC_HOSTS.includes(bare)) return bare;
  const isDomain = /\.([a-z]+|\d+)$/.test(sshHost);
  const dotted = `.${sshHost.replace(/[-_]/g, '.')}.`;
  const isAlias = !isDomain || PUBLIC_HOSTS.some((host) => dotted.includes(`.${host}.`));
  return isAlias || SSH_ONLY.test(sshHost) ? undefined : sshHost;
}

/** Where a local folder is published, if it lies in a git checkout with a remote on the web. */
export function checkoutHosting(folder: string, paths: string[]): Hosting | undefined {
  if (checkoutTop(folder) === undefined) return undefined;
  const git = (...args: string[]): string => askCheckout(folder, ...args);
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
