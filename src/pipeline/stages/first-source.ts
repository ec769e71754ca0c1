import { posix } from 'node:path';
import { fileOfText } from '../../config/corrections.ts';
import { DEFAULTS } from '../../config/options.ts';
import type { Settings } from '../../config/settings.ts';
import { CmdrefError, usageError } from '../../model/diagnostic.ts';
import { folderSource } from '../../sources/folder.ts';
import { looksLikeReference } from '../../sources/glance.ts';
import type { Origin, Source } from '../../sources/source.ts';
import { subfolder } from '../../sources/subfolder.ts';
import { packagePath } from '../../system/paths.ts';
import type { Run } from '../run.ts';

/** Whether the first source is a clone or a download. */
export function isFetched({ sample, clone, remote, repo, local, commands, server }: Settings): boolean {
  const given = local.length > 0 || commands.length > 0 || server !== undefined;
  return !sample && (!given || !!clone || !!remote || repo !== undefined);
}

/** What `path`, `layout` and `corrections` name, from the top of the first source. */
export function namedPaths({ path = '', layout, corrections }: Settings): string[] {
  const texts = Object.values(corrections).flatMap(({ text }) => (text ? fileOfText(text) : []));
  const parts = [layout?.pages, layout?.guides, layout?.metadata, texts].flatMap((paths) => paths ?? []);
  return [path, ...parts.map((part) => (part === '' ? path : posix.join(path, part)))].filter(Boolean);
}

/** The sample, a clone or a download; nothing if the run has none. One in `fetched` is not fetched again. */
export async function openOrigin(run: Run, fetched: Map<string, Source[]>): Promise<Source[]> {
  const { settings } = run;
  const { repo = DEFAULTS.repo, ref, path = '', cacheDir } = settings;
  if (settings.sample) {
    reportIgnoredBySample(run);
    return [subfolder(folderSource(packagePath('sample')), path)];
  }
  if (!isFetched(settings)) {
    checkNothingToFetch(settings);
    return [];
  }
  const origin: Origin = { repo, ref, path, named: namedPaths(settings), cacheDir };
  const key = JSON.stringify([settings.remote, origin]);
  const sources = fetched.get(key) ?? [await fetchOrigin(run, origin)];
  fetched.set(key, sources);
  return sources;
}

function reportIgnoredBySample({ settings, report }: Run): void {
  for (const option of ['repo', 'ref'] as const) {
    if (settings[option] === undefined) continue;
    report({
      id: 'ignored-option',
      file: '',
      message: `--${option} is ignored, because the source is the sample.`,
      hint: 'Leave out one of the two.',
    });
  }
}

function checkNothingToFetch({ ref, path, local }: Settings): void {
  if (ref !== undefined)
    throw usageError(
      '--ref chooses what to clone or download, and nothing is.',
      'Add --clone or --repo, or check the ref out in the folder.',
    );
  if (path && local.length === 0)
    throw usageError(
      '--path chooses a folder of a clone, a download or --local, and there is none.',
      'Add --repo or --local.',
    );
}

async function fetchOrigin({ settings, stage }: Run, origin: Origin): Promise<Source> {
  const isDefault = settings.repo === undefined;
  const isUnasked = isDefault && !settings.clone && !settings.remote;
  const missesFolder = isUnasked && looksLikeReference(process.cwd());
  if (missesFolder) stage('This folder looks like a reference; add "--local ." to build it instead');
  const verb = settings.remote ? 'Downloading' : 'Cloning';
  stage(isDefault ? `${verb} ${origin.repo}, the default source` : verb);
  try {
    if (settings.remote) return await (await import('../../sources/remote.ts')).remoteSource(origin);
    return await (await import('../../sources/clone.ts')).cloneSource(origin);
  } catch (error) {
    if (!missesFolder || !(error instanceof CmdrefError)) throw error;
    const hint = 'No source was given. This folder looks like a reference; add "--local ." to build it.';
    throw new CmdrefError(error.diagnostics.map((diagnostic) => ({ ...diagnostic, hint })));
  }
}
