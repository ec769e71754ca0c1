import { existsSync } from 'node:fs';
import { DEFAULTS } from '../config/options.ts';
import { attempt, usageError } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { folderSource, metadataSource, readFile } from '../sources/folder.ts';
import { checkoutHosting } from '../sources/hosting.ts';
import type { Source } from '../sources/source.ts';
import { packagePath } from '../system/paths.ts';
import type { Run } from './run.ts';

/** All the files that a run may read. */
export interface Inputs {
  /** Whole references: the first source, then its overlays. */
  references: Source[];
  /** From `--commands`. */
  metadata: Source[];
  files: Partial<Record<'onlyFile' | 'logo' | 'examplesFile', Uint8Array>>;
}

/** With `fetched`, a clone or download that it already holds is not fetched again. */
export async function openSources(run: Run, fetched = new Map<string, Source[]>()): Promise<Inputs> {
  const { settings, report } = run;
  const open = <T>(paths: string[], step: (path: string) => T): T[] =>
    paths.flatMap((path) => attempt(report, () => [step(path)]) ?? []);
  const file = (path: string | undefined): Uint8Array | undefined =>
    open(path ? [path] : [], (one) => readFile(one, LIMITS.metadataBytes))[0];
  const local = open(settings.local, (folder): Source => {
    const source = folderSource(folder);
    return { ...source, hosting: checkoutHosting(folder, source.paths) };
  });
  const metadata = open(settings.commands, metadataSource);
  const files = {
    onlyFile: file(settings.onlyFile),
    logo: file(settings.logo),
    examplesFile: file(existsSync(settings.examplesFile) ? settings.examplesFile : undefined),
  };
  run.checkpoint();
  const origin = JSON.stringify([
    settings.sample,
    settings.clone,
    settings.remote,
    settings.repo,
    settings.ref,
    settings.local.length,
  ]);
  const first = fetched.get(origin) ?? (await firstSource(run));
  if (!settings.sample) fetched.set(origin, first);
  return { references: [...first, ...local], metadata, files };
}

async function firstSource({ settings, stage }: Run): Promise<Source[]> {
  if (settings.sample) return [folderSource(packagePath('sample'))];
  const given = settings.local.length > 0 || settings.commands.length > 0 || settings.server !== undefined;
  if (given && !settings.clone && !settings.remote && settings.repo === undefined) {
    if (settings.ref === undefined) return [];
    throw usageError(
      '--ref chooses what to clone or download, and nothing is.',
      'Add --clone or --repo, or check the ref out in the folder.',
    );
  }
  const origin = { repo: settings.repo ?? DEFAULTS.repo, ref: settings.ref, cacheDir: settings.cacheDir };
  stage(settings.remote ? 'Downloading' : 'Cloning');
  if (settings.remote) return [await (await import('../sources/remote.ts')).remoteSource(origin)];
  return [await (await import('../sources/clone.ts')).cloneSource(origin)];
}
