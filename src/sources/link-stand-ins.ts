// With `core.symlinks=false`, as on Windows, git writes a link as a plain file that holds its target.
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { followLinks } from './follow-links.ts';
import { askCheckout } from './git.ts';

/** The target of each such file, by its path in the source. */
export type StandIns = Map<string, string>;

const LONGEST_TARGET = 4096;
const LINK_MODE = '120000';

/** `checkouts` are the prefixes below `root` at which to ask git. */
export function linkStandIns(root: string, checkouts: string[] = ['']): StandIns {
  const standIns: StandIns = new Map();
  for (const prefix of checkouts) {
    for (const link of unmadeLinks(join(root, prefix))) {
      const file = join(root, prefix, link);
      const stats = lstatSync(file, { throwIfNoEntry: false });
      if (stats?.isFile() && stats.size <= LONGEST_TARGET)
        standIns.set(prefix + link, readFileSync(file, 'utf8'));
    }
  }
  return standIns;
}

function unmadeLinks(folder: string): string[] {
  try {
    if (askCheckout(folder, 'config', '--type=bool', 'core.symlinks').trim() !== 'false') return [];
    // Each record is "MODE ID STAGE\tPATH".
    return askCheckout(folder, 'ls-files', '--stage', '--recurse-submodules', '-z')
      .split('\0')
      .filter((record) => record.startsWith(LINK_MODE))
      .map((record) => record.slice(record.indexOf('\t') + 1));
  } catch {
    // There is no git, or the setting is absent, which means that links are made.
    return [];
  }
}

/** Where a path leads once its stand-ins are followed. */
export function throughStandIns(path: string, standIns: StandIns): string | undefined {
  return standIns.size === 0 ? path : followLinks(path, (step) => standIns.get(step));
}
