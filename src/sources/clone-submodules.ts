import { existsSync, realpathSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';
import { withoutSecrets } from '../text/secrets.ts';
import { git } from './git.ts';
import { webAddress } from './hosting.ts';
import type { Gap, Mount } from './source.ts';
import { isWanted, submoduleAddress, submodulesIn } from './submodules.ts';

/** This also ends a chain of submodules that name each other. */
const MOST_SUBMODULES = 20;

/** Checks a commit out in a folder. It gives the reason if that fails. */
type Fetch = (folder: string, repo: string, commit: string) => Promise<string | undefined>;

/**
 * Fetches the submodules that could hold the reference, each at its recorded commit. `git submodule`
 * is not used, so that `.gitmodules` decides nothing but a folder and an address.
 */
export async function fetchSubmodules(
  root: string,
  repo: string,
  named: string[],
  fetch: Fetch,
): Promise<{ gaps: Gap[]; mounts: Mount[] }> {
  const gaps: Gap[] = [];
  const mounts: Mount[] = [];
  const parents = [{ prefix: '', repo }];
  let tried = 0;
  for (const parent of parents) {
    for (const { path: inner, url } of submodulesIn(join(root, parent.prefix))) {
      const path = parent.prefix + inner;
      const folder = join(root, path);
      const wanted = isWanted({ path, url }, named);
      if (!wanted && !existsSync(join(folder, '.git'))) continue;
      const commit = await recordedCommit(join(root, parent.prefix), inner);
      if (commit === undefined) continue;

      const address = submoduleAddress(url, parent.repo);
      let failure: string | undefined;
      if (address === undefined) failure = `Its address, "${withoutSecrets(url)}", is not a git host's.`;
      else if (wanted && ++tried > MOST_SUBMODULES) failure = `At most ${MOST_SUBMODULES} are fetched.`;
      else if (wanted) failure = await fetch(folder, address, commit);

      if (wanted && address !== undefined && failure === undefined) {
        mounts.push({ prefix: `${path}/`, repo: webAddress(address), commit });
        parents.push({ prefix: `${path}/`, repo: address });
        continue;
      }
      // What an earlier run fetched may be of another commit.
      rmSync(folder, { recursive: true, force: true });
      if (wanted) gaps.push(notFetched(path, failure));
    }
  }
  return { gaps, mounts };
}

/** Nothing, unless the path is a submodule of this commit and a real folder of the checkout. */
async function recordedCommit(checkout: string, path: string): Promise<string | undefined> {
  const folder = join(checkout, path);
  if (!existsSync(folder) || realpathSync(folder) !== nativePath(realpathSync(checkout), path))
    return undefined;
  const listed = await git(checkout, ['--literal-pathspecs', 'ls-tree', '-z', 'HEAD', '--', path]);
  return /^160000 commit ([\da-f]+)\t/.exec(listed)?.[1];
}

/** A path of git's below a folder, as the system writes it. Unlike `join`, it leaves `..` to be noticed. */
export function nativePath(folder: string, path: string, separator: string = sep): string {
  return [folder, ...path.split('/')].join(separator);
}

function notFetched(path: string, reason = ''): Gap {
  return {
    id: 'skipped-file',
    path,
    message: `This git submodule was not fetched, so any pages or metadata in it are missing. ${reason}`,
    hint: 'Clone the repository with its submodules yourself, and build it with --local.',
  };
}
