import { posix, resolve } from 'node:path';
import { type RunOptions } from '../config/options.ts';
import { CONFIG_NAMES, type Settings } from '../config/settings.ts';
import type { Including } from '../markdown/includes/files.ts';
import type { Reference } from '../model/reference.ts';
import { stylesheetPaths } from '../pipeline/stages/stylesheet-files.ts';
import { packagePath } from '../system/paths.ts';

/** Those that do not exist too, since one may be made. */
function configFiles(config: RunOptions['config']): string[] {
  if (config === false) return [];
  const names = config === undefined ? CONFIG_NAMES : [config];
  return names.map((name) => resolve(name));
}

/** The files and folders whose change calls for a new build. */
export function watchedPaths({ config }: RunOptions, settings: Settings | undefined): string[] {
  const {
    local = [],
    commands = [],
    onlyFile,
    logo,
    stylesheet,
    examplesFile,
    compatibilityFile,
    sample,
  } = settings ?? {};
  const paths = [
    ...configFiles(config),
    ...local,
    ...commands,
    onlyFile,
    logo,
    stylesheet,
    ...(stylesheet ? stylesheetPaths(stylesheet) : []),
    examplesFile,
    compatibilityFile,
    sample && packagePath('sample'),
  ];
  return paths.filter((path) => typeof path === 'string');
}

/** The names, with no folder, of the files that pages include or show as code. */
export function includedNames({ commands, guides }: Reference): Set<string> {
  const pages: (Including | undefined)[] = [...commands, ...guides].map(({ page }) => page);
  return new Set(pages.flatMap((page) => page?.included ?? []).map(({ path }) => posix.basename(path)));
}
