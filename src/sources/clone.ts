import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CmdrefError, codeOf, messageOf } from '../model/diagnostic.ts';
import { redact, withoutSecrets } from '../text/secrets.ts';
import { cacheFault, cachePath } from '../system/cache.ts';
import { hashOfData } from '../system/hash.ts';
import { withLock } from '../system/lock.ts';
import { fetchSubmodules } from './clone-submodules.ts';
import { folderSource } from './folder.ts';
import { git } from './git.ts';
import { githubPlaces, pathsFromTop } from './github.ts';
import { webAddress } from './hosting.ts';
import { linkStandIns } from './link-stand-ins.ts';
import { OFFLINE_HINT, type Origin, type Source } from './source.ts';
import { subfolder } from './subfolder.ts';

const UNREACHABLE =
  /could not resolve|failed to connect|couldn't connect|connection (refused|timed out|reset)|unreachable|timed out|too slow|proxy/i;
const REFUSED =
  /could not read (username|password)|authentication failed|permission denied|error: 40[13]|host key/i;
const DISK_FULL = /no space left on device|disk quota exceeded|out of diskspace|EDQUOT/i;
const OTHER_HASH = /mismatched (algorithms|object format)|does not support (algorithm|.*object format)/i;
const NO_SUCH_REF = /couldn't find remote ref|not our ref|unadvertised object|needed a single revision/i;

/** A shallow clone in the cache, brought up to date on every run. */
export async function cloneSource(origin: Origin): Promise<Source> {
  const { repo: given, ref, path, named, cacheDir } = await withoutTree(origin);
  const repo = existsSync(given) ? resolve(given) : given;
  const name = withoutSecrets(repo);
  const folder = cachePath(cacheDir, 'clones', hashOfData(name, ref));
  const address = webAddress(repo);
  try {
    return await withLock(`${folder}.lock`, async () => {
      await update(folder, repo, ref);
      const { gaps, mounts } = await fetchSubmodules(folder, repo, named, fetchSubmodule);
      const hosting =
        address === undefined
          ? undefined
          : {
              repo: address,
              branch: ref ?? (await defaultBranch(folder, repo)),
              prefix: '',
              untracked: [],
              mounts,
            };
      const checkouts = ['', ...mounts.map(({ prefix }) => prefix)];
      const source = folderSource(folder, { name, named, standIns: linkStandIns(folder, checkouts) });
      return subfolder({ ...source, gaps: [...(source.gaps ?? []), ...gaps], hosting }, path);
    });
  } catch (error) {
    if (error instanceof CmdrefError) throw error;
    if (isDiskFull(error)) throw cacheFault(cacheDir, 'its disk is full.');
    throw explain(error, repo, ref);
  }
}

/** git cannot clone GitHub's `/tree/REF/DIR`, so that becomes a repository, a ref and a path. */
async function withoutTree(origin: Origin): Promise<Origin> {
  const url = URL.parse(origin.repo);
  const places = url ? githubPlaces(url, origin.ref) : [];
  const [shortest] = places;
  if (!url || !shortest || !url.pathname.includes('/tree/')) return origin;
  url.pathname = shortest.name;
  url.search = url.hash = '';
  const refs = places.length > 1 ? await refsOf(url.href, origin.cacheDir) : [];
  // A commit id is in no list, and has no slash.
  const { ref, folder } = places.find((place) => refs.includes(place.ref ?? '')) ?? shortest;
  return { ...origin, repo: url.href, ref, ...pathsFromTop(folder, origin.path, origin.named) };
}

async function refsOf(repo: string, cacheDir: string): Promise<string[]> {
  try {
    const listed = await git(cacheDir, ['ls-remote', '--heads', '--tags', '--', repo], credentials());
    return listed.match(/(?<=\trefs\/(?:heads|tags)\/).+/g) ?? [];
  } catch (error) {
    throw explain(error, repo, undefined);
  }
}

/** git marks what it passes on from the server, whose disk is not ours. */
function isDiskFull(error: unknown): boolean {
  return DISK_FULL.test(messageOf(error).replace(/^remote:.*/gm, ''));
}

async function fetchSubmodule(folder: string, repo: string, commit: string): Promise<string | undefined> {
  try {
    await update(folder, repo, commit);
    return undefined;
  } catch (error) {
    if (isDiskFull(error)) throw error;
    return explain(error, repo, commit).message;
  }
}

/** `hash` is for a new clone. Only a failed fetch tells that the remote has the other one. */
async function update(
  folder: string,
  repo: string,
  ref: string | undefined,
  hash: 'sha1' | 'sha256' = 'sha1',
): Promise<void> {
  const cached = existsSync(join(folder, '.git/HEAD'));
  try {
    mkdirSync(folder, { recursive: true });
    // On a damaged clone this repairs enough that git never looks for a repository further up.
    await git(folder, ['init', '--quiet', ...(cached ? [] : [`--object-format=${hash}`])]);
    // Fetching and checking out, never merging, is what makes a force-push harmless.
    await git(folder, [
      'checkout',
      '--quiet',
      '--force',
      '--detach',
      await fetchCommit(folder, repo, ref ?? 'HEAD'),
    ]);
    await git(folder, ['clean', '--quiet', '-ffdx']);
  } catch (error) {
    const isRemoteFault = [UNREACHABLE, REFUSED, NO_SUCH_REF].some((pattern) =>
      pattern.test(messageOf(error)),
    );
    if (cached && isRemoteFault) throw error;
    // A run that was killed can leave a lock or half a pack behind.
    rmSync(folder, { recursive: true, force: true });
    if (cached) return update(folder, repo, ref);
    if (hash === 'sha1' && OTHER_HASH.test(messageOf(error))) return update(folder, repo, ref, 'sha256');
    throw error;
  }
}

async function fetchCommit(folder: string, repo: string, ref: string): Promise<string> {
  const fetch = (depth: string, refspec: string[]): Promise<string> =>
    git(folder, ['fetch', '--quiet', '--force', '--no-tags', depth, '--', repo, ...refspec], credentials());
  try {
    await fetch('--depth=1', [ref]);
    return 'FETCH_HEAD';
  } catch (error) {
    if (!/^[\da-f]{4,64}$/i.test(ref) || !NO_SUCH_REF.test(messageOf(error))) throw error;
    // A server gives a commit only by its full id, if at all, so a short one needs the history.
    await fetch('--depth=2147483647', ['refs/heads/*:refs/remotes/origin/*', 'refs/tags/*:refs/tags/*']);
    return git(folder, ['rev-parse', '--verify', `${ref}^{commit}`]);
  }
}

async function defaultBranch(folder: string, repo: string): Promise<string> {
  const listed = await git(folder, ['ls-remote', '--symref', '--', repo, 'HEAD'], credentials());
  return /^ref: refs\/heads\/(\S+)/.exec(listed)?.[1] ?? 'HEAD';
}

/** git sends this header to github.com and to no other host. */
function credentials(): Record<string, string> {
  const token = process.env.GITHUB_TOKEN?.trim();
  return token
    ? { 'http.https://github.com/.extraHeader': `Authorization: Basic ${btoa(`x-access-token:${token}`)}` }
    : {};
}

function explain(error: unknown, repo: string, ref: string | undefined): CmdrefError {
  const fault = (message: string, hint: string): CmdrefError =>
    new CmdrefError({ id: 'source', file: withoutSecrets(repo), message, hint });
  if (codeOf(error) === 'ENOENT')
    return fault('git is not installed.', 'Install it, or download with --remote.');
  const lines = redact(messageOf(error), repo, process.env.GITHUB_TOKEN).split('\n');
  const said = lines
    .slice(0, 2)
    .join(' ')
    .replace(/(fatal|error): /g, '')
    .trim();
  if (NO_SUCH_REF.test(said) && ref === undefined)
    return fault('The repository is empty, or has no default branch.', 'Name a branch with --ref.');
  if (NO_SUCH_REF.test(said))
    return fault(`The repository has no branch, tag or commit "${ref}".`, 'Check --ref.');
  if (REFUSED.test(said))
    return fault(
      `The repository needs credentials, or does not exist: ${said}`,
      'Set GITHUB_TOKEN, or use an SSH key or a credential helper. cmdref never prompts.',
    );
  if (UNREACHABLE.test(said))
    return fault(`The repository cannot be reached; the network may be down: ${said}`, OFFLINE_HINT);
  return fault(`The clone failed: ${said}`, 'Check --repo, or use --local DIR or --sample.');
}
