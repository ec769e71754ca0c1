import { readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { folderSource, type FolderOptions } from './folder.ts';
import { checkoutHosting, checkoutTop } from './hosting.ts';
import { linkStandIns } from './link-stand-ins.ts';
import type { Gap, Source } from './source.ts';
import { emptySubmodules, submodulesIn } from './submodules.ts';

/** A folder given with `--local`, with what git knows of it. */
export function localSource(folder: string, options: FolderOptions): Source {
  const standIns = checkoutTop(folder) === undefined ? undefined : linkStandIns(folder);
  const source = folderSource(folder, { ...options, standIns });
  return {
    ...source,
    gaps: [...(source.gaps ?? []), ...missingSubmodules(folder, options.named ?? [])],
    hosting: checkoutHosting(folder, source.paths),
  };
}

function missingSubmodules(folder: string, named: string[]): Gap[] {
  const top = checkoutTop(folder) ?? folder;
  const below = submodulesIn(top)
    .map(({ path, url }) => ({ path: relative(folder, join(top, path)).replaceAll(sep, '/'), url }))
    .filter(({ path }) => path.split('/')[0] !== '..');
  const isEmpty = (path: string): boolean => {
    try {
      return readdirSync(join(folder, path)).length === 0;
    } catch {
      return false;
    }
  };
  return emptySubmodules(below, isEmpty, named, 'Run: git submodule update --init');
}
