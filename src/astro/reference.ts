// Reads the reference for the integration and the loader.
import { createMemory } from '../cache/unchanged-pages.ts';
import type { RunOptions } from '../config/options.ts';
import { withPathsFrom } from '../config/paths.ts';
import { CmdrefError, type Diagnostic, placeOf } from '../model/diagnostic.ts';
import { withRun } from '../pipeline/run.ts';
import { createSiteReader, type LoadedSite } from '../preview/read-site.ts';
import { watchedPaths } from '../preview/watched-paths.ts';
import { planSite } from '../site/build/site.ts';
import { readSnapshot } from '../site/build/snapshot.ts';

/** One reference that can be read again when its files change. */
export interface Reader {
  /** What was last read. */
  current: () => Promise<LoadedSite>;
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
  const readSite = createSiteReader();
  let paths = watchedPaths(options, undefined);
  const read = (): Promise<LoadedSite> =>
    withRun(options, async (run) => {
      paths = watchedPaths(options, run.settings);
      const site = await readSite(run);
      for (const found of run.diagnostics) if (found.severity === 'warning') log.warn(described(found));
      return site;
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
  const read = (): Promise<LoadedSite> => {
    const { content, settings } = readSnapshot(file);
    return Promise.resolve({
      reference: content.reference,
      settings,
      ...planSite(content, settings, createMemory()),
    });
  };
  return readerOf(read, () => [file]);
}

function readerOf(read: () => Promise<LoadedSite>, paths: Reader['paths']): Reader {
  let loaded: Promise<LoadedSite> | undefined;
  return { current: async () => (loaded ??= read()), forget: () => (loaded = undefined), paths };
}

function described(found: Diagnostic): string {
  return [placeOf(found), `${found.message}${found.hint ? ` ${found.hint}` : ''} [${found.id}]`]
    .filter(Boolean)
    .join(': ');
}
