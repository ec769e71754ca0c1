import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { withoutEmpty } from '../text/data.ts';
import type { Corrections } from '../model/account.ts';
import { CmdrefError, usageError } from '../model/diagnostic.ts';
import { decodePath, normalizeBase } from '../model/urls.ts';
import { defaultCacheDir, ensureCacheDir } from '../system/cache.ts';
import { commaList, faultsOf } from './checks.ts';
import { correctionsOf } from './corrections.ts';
import { innerPath, type LayoutPaths, layoutPaths } from './layout.ts';
import { DEFAULTS, type Options, type RunOptions } from './options.ts';
import { withPathsFrom } from './paths.ts';
import { type NamedServer, namedServers } from './servers.ts';

/** The config file is found by either name. */
export const CONFIG_NAMES = [DEFAULTS.config, DEFAULTS.config.replace('yaml', 'yml')];
/** A message names these by their keys, and any other option by its flag. */
export const KEYS_WITH_NO_FLAG = [
  'layout',
  'corrections',
  'servers',
  'baseline',
  'editUrl',
  'logo',
  'accent',
  'stylesheet',
  'head',
  'footer',
  'links',
  'credit',
];

type Lists = 'local' | 'commands' | 'only' | 'against' | 'disable';
type Defaulted = 'site' | 'base' | 'lang' | 'guides' | 'cacheDir' | 'examplesFile' | 'compatibilityFile';

/** Options after the config file and the defaults: checked, with lists as lists and paths absolute. */
export type Settings = Omit<Options, Lists | Defaulted | 'layout' | 'corrections' | 'servers'> &
  Record<Lists, string[]> &
  Required<Pick<Options, Defaulted>> & {
    configFile?: string;
    layout?: LayoutPaths;
    corrections: Corrections;
    servers: Record<string, NamedServer>;
    /** A plain `--against` leaves no file, since that would change later builds unasked. */
    recordsServers: boolean;
  };

export async function resolveSettings({ config, onStage: _, ...given }: RunOptions): Promise<Settings> {
  const flags: Options = withoutEmpty(given);
  const faults = faultsOf(flags).map(({ key, message }) => `${spellingOf(key)} ${message}`);
  if (faults.length > 0) throw new CmdrefError(faults.map((message) => ({ id: 'usage', file: '', message })));

  const found = config ?? CONFIG_NAMES.find((name) => existsSync(name));
  const configFile = found ? resolve(found) : undefined;
  // The schema library is loaded only for a run that has a file to check.
  const stored = configFile ? (await import('./config-file.ts')).readConfig(configFile) : undefined;
  const options = {
    ...withoutReplaced(stored?.options ?? {}, flags),
    ...withPathsFrom(process.cwd(), flags),
  };
  const placeOfCorrection = stored && !flags.corrections ? stored.placeOf : () => ({ file: 'corrections' });

  const project = configFile ? dirname(configFile) : process.cwd();
  const servers = namedServers(options.servers, flags.servers ? process.cwd() : project);
  const against = [options.against ?? []].flat();
  if (options.probe && against.length === 0) against.push(...Object.keys(servers));
  // A config file may ask for the probe and leave the servers to the runs that have some.
  if (flags.probe && against.length === 0)
    throw usageError(
      '--probe needs a server to try.',
      'Add --against NAME=URL, or "servers" to the config file.',
    );

  const url = options.url === undefined ? undefined : new URL(options.url);
  const cacheDir = options.cacheDir ?? defaultCacheDir();
  ensureCacheDir(cacheDir);
  return {
    ...options,
    local: [options.local ?? []].flat(),
    commands: [options.commands ?? []].flat(),
    path: options.path && innerPath(options.path),
    layout: options.layout && layoutPaths(options.layout),
    corrections: correctionsOf(options.corrections ?? {}, placeOfCorrection),
    servers,
    against,
    only: commaList(options.only),
    disable: commaList(options.disable),
    site: options.site ?? resolve(DEFAULTS.site),
    // Offline, every link is relative, so there is no address to give.
    url: options.offline ? undefined : url?.origin,
    base: options.offline ? '/' : normalizeBase(options.base ?? decodePath(url?.pathname ?? '/')),
    lang: options.lang ?? 'en',
    guides: options.guides ?? true,
    examplesFile: options.examplesFile ?? join(project, DEFAULTS.examplesFile),
    compatibilityFile: options.compatibilityFile ?? join(project, DEFAULTS.compatibilityFile),
    recordsServers: options.probe === true || options.compatibilityFile !== undefined,
    cacheDir,
    configFile,
  };
}

/**
 * A flag that chooses the source, or the subset, replaces the file's whole choice. `layout` and
 * `corrections` outlive that, because a checkout, a fork and another ref of a project all keep their files in the same places.
 */
function withoutReplaced(stored: Options, flags: Options): Options {
  const replaced: (keyof Options)[] = [];
  if (flags.sample)
    replaced.push(
      'commands',
      'server',
      'repo',
      'ref',
      'only',
      'onlyFile',
      'local',
      'path',
      'layout',
      'corrections',
    );
  if (flags.clone ?? flags.remote ?? flags.sample ?? flags.local) replaced.push('clone', 'remote', 'sample');
  if (flags.local && !flags.clone && !flags.remote) replaced.push('repo', 'ref');
  // The folder given with --local may well be the very one that `path` picks from the file's source.
  const hasOwnSource = stored.clone ?? stored.remote ?? stored.repo ?? stored.local;
  if (hasOwnSource && flags.local && !flags.clone && !flags.remote) replaced.push('path');
  if (flags.only ?? flags.onlyFile) replaced.push('only', 'onlyFile');
  return Object.fromEntries(
    Object.entries(stored).filter(([key]) => !replaced.includes(key as keyof Options)),
  );
}

function spellingOf(key: string): string {
  return KEYS_WITH_NO_FLAG.includes(key) ? key : `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}
