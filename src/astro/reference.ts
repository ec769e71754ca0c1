// Reads the reference for the integration and the loader.
import { createMemory } from '../cache/unchanged-pages.ts';
import type { RunOptions } from '../config/options.ts';
import { withPathsFrom } from '../config/paths.ts';
import { CmdrefError, type Diagnostic, placeOf } from '../model/diagnostic.ts';
import type { FinishedReference } from '../model/finished.ts';
import { openSources } from '../pipeline/open-sources.ts';
import { prepareContent } from '../pipeline/prepare-content.ts';
import { withRun } from '../pipeline/run.ts';
import { watchedPaths } from '../preview/dev.ts';
import type { SiteSettings } from '../site/build/look.ts';
import { type PlannedSite, planSite } from '../site/build/site.ts';
import { readSnapshot } from '../site/build/snapshot.ts';
import type { Source } from '../sources/source.ts';

export interface Loaded extends PlannedSite {
  reference: FinishedReference;
  settings: SiteSettings;
}

/** One reference that can be read again when its files change. */
export interface Reader {
  /** What was last read. */
  current: () => Promise<Loaded>;
  /** The next `current` reads again. */
  forget: () => void;
  /** The files and folders that it is read from. */
  paths: () => string[];
}

export interface Log {
  warn: (message: string) => void;
}

export function sourceReader({ config, onStage, ...keys }: RunOptions, root: string, log: Log): Reader {
  const options = { config, onStage, ...withPathsFrom(root, keys) };
  const fetched = new Map<string, Source[]>();
  let memory = createMemory();
  let paths = watchedPaths(options, undefined);
  const read = (): Promise<Loaded> =>
    withRun(options, async (run) => {
      const { settings } = run;
      paths = watchedPaths(options, settings);
      memory = createMemory(memory.kept);
      const inputs = await openSources(run, fetched);
      const { reference, assets, saveRecords } = await prepareContent(run, inputs, { guides: true, memory });
      run.checkpoint();
      saveRecords();
      for (const found of run.diagnostics) if (found.severity === 'warning') log.warn(described(found));
      return { reference, settings, ...planSite({ reference, assets, ...inputs.files }, settings, memory) };
    }).catch((error: unknown) => {
      // Astro shows only an error's message.
      if (error instanceof CmdrefError)
        error.message = error.diagnostics
          .filter(({ severity }) => severity !== 'info')
          .map(described)
          .join('\n');
      throw error;
    });
  return readerOf(read, () => paths);
}

export function snapshotReader(file: string): Reader {
  const read = (): Promise<Loaded> => {
    const { content, settings } = readSnapshot(file);
    return Promise.resolve({
      reference: content.reference,
      settings,
      ...planSite(content, settings, createMemory()),
    });
  };
  return readerOf(read, () => [file]);
}

function readerOf(read: () => Promise<Loaded>, paths: Reader['paths']): Reader {
  let loaded: Promise<Loaded> | undefined;
  return { current: async () => (loaded ??= read()), forget: () => (loaded = undefined), paths };
}

function described(found: Diagnostic): string {
  return [placeOf(found), `${found.message}${found.hint ? ` ${found.hint}` : ''} [${found.id}]`]
    .filter(Boolean)
    .join(': ');
}
