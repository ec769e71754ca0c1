import { existsSync } from 'node:fs';
import { cleanSvg, mayBeSvg } from '../../formats/svg/clean.ts';
import { attempt } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import type { OwnFiles } from '../../site/build/look.ts';
import { metadataSource, readFile } from '../../sources/folder.ts';
import { localSource } from '../../sources/local.ts';
import type { Source } from '../../sources/source.ts';
import { subfolder } from '../../sources/subfolder.ts';
import { isLfsPointer, lfsProblem } from '../../system/lfs.ts';
import { displayPath } from '../../system/paths.ts';
import { isFetched, namedPaths, openOrigin } from './first-source.ts';
import { unmarkedOutputs } from './overlap.ts';
import type { Run } from '../run.ts';
import { stylesheetFiles } from './stylesheet-files.ts';

/** All the files that a run may read. */
export interface Inputs {
  /** Whole references: the first source, then its overlays. */
  references: Source[];
  /** From `--commands`. */
  metadata: Source[];
  files: Partial<
    Record<'onlyFile' | 'logo' | 'stylesheet' | 'examplesFile' | 'compatibilityFile', Uint8Array>
  >;
  /** What the stylesheet names. */
  stylesheetFiles?: Map<string, Uint8Array>;
  /** The folders that the run will write, from which no page may come. */
  outputs?: string[];
}

/** With `fetched`, a clone or download that it already holds is not fetched again. */
export async function openSources(run: Run, fetched = new Map<string, Source[]>()): Promise<Inputs> {
  const { settings, report } = run;
  const open = <T>(paths: string[], step: (path: string, index: number) => T): T[] =>
    paths.flatMap((path, index) => attempt(report, () => [step(path, index)]) ?? []);
  const file = (path: string | undefined): Uint8Array | undefined =>
    open(path ? [path] : [], (one) => readFile(one, LIMITS.metadataBytes))[0];
  const recorded = (path: string): Uint8Array | undefined => file(existsSync(path) ? path : undefined);

  const skipped = [settings.cacheDir, ...unmarkedOutputs(settings)];
  const local = open(settings.local, (folder, index) => {
    const isFirst = index === 0 && !settings.sample && !isFetched(settings);
    if (!isFirst) return localSource(folder, { skipped });
    return subfolder(localSource(folder, { skipped, named: namedPaths(settings) }), settings.path ?? '');
  });
  const metadata = open(settings.commands, metadataSource);
  const files = {
    onlyFile: file(settings.onlyFile),
    logo: file(settings.logo),
    stylesheet: file(settings.stylesheet),
    examplesFile: recorded(settings.examplesFile),
    compatibilityFile: recorded(settings.compatibilityFile),
  };
  if (settings.logo && files.logo && isLfsPointer(files.logo)) {
    report(lfsProblem(displayPath(settings.logo)));
    files.logo = undefined;
  }
  if (settings.logo && files.logo && mayBeSvg(settings.logo, files.logo))
    files.logo = cleanSvg(files.logo, displayPath(settings.logo), report);
  const named =
    settings.stylesheet &&
    files.stylesheet &&
    stylesheetFiles(settings.stylesheet, files.stylesheet, report).files;
  run.checkpoint();

  const references = [...(await openOrigin(run, fetched)), ...local];
  for (const { gaps = [], describe } of [...references, ...metadata]) {
    for (const { path, ...gap } of gaps) report({ ...gap, file: describe(path) });
  }
  return { references, metadata, files, stylesheetFiles: named || undefined };
}

/** The maintainer's own files that dress the site. */
export function ownFilesOf({ files: { logo, stylesheet }, stylesheetFiles }: Inputs): OwnFiles {
  return { logo, stylesheet, stylesheetFiles };
}
