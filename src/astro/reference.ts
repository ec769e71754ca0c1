// Reads the reference for the integration and the loader.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig } from 'astro';
import { createMemory } from '../cache/unchanged-pages.ts';
import type { RunOptions } from '../config/options.ts';
import { withPathsFrom } from '../config/paths.ts';
import { CONFIG_NAMES, resolveSettings } from '../config/settings.ts';
import { readReplyCases } from '../dialects/replies/read-replies.ts';
import type { FinishedReference } from '../model/finished.ts';
import { CmdrefError, type Diagnostic, placeOf } from '../model/diagnostic.ts';
import { normalizeBase } from '../model/urls.ts';
import { checkedOptions } from '../pipeline/checked-options.ts';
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

/** The options of a reference inside an Astro site, and its path there. */
export async function placeIn(
  config: AstroConfig,
  given: RunOptions,
): Promise<{ options: RunOptions; mount: string }> {
  const { config: file, onStage, ...keys } = checkedOptions(given);
  const root = fileURLToPath(config.root);
  const inProject = CONFIG_NAMES.map((name) => resolve(root, name)).find((path) => existsSync(path));
  const options = {
    ...withPathsFrom(root, keys),
    config: file === undefined ? (inProject ?? false) : file && resolve(root, file),
    onStage,
    // A folder for `file://` has no base, and a site is no such folder.
    offline: false,
  };
  const settings = await resolveSettings(options);
  const base = normalizeBase(config.base + settings.base);
  const url = settings.url ?? (config.site && new URL(config.site).origin);
  return { options: { ...options, base, url }, mount: settings.base };
}

export function sourceReader(options: RunOptions, log: Log): Reader {
  const readSite = createSiteReader();
  let paths = watchedPaths(options, undefined);
  const read = (): Promise<LoadedSite> =>
    withRun(options, async (run) => {
      paths = watchedPaths(options, run.settings);
      const site = await readSite(run);
      for (const found of run.diagnostics) if (found.severity === 'warning') log.warn(described(found));
      return site;
    }).catch(rethrowForAstro);
  return readerOf(read, () => paths);
}

export function snapshotReader(file: string): Reader {
  const read = async (): Promise<LoadedSite> => {
    const { content: stored, settings } = readSnapshot(file);
    const content = { ...stored, reference: withReplyCases(stored.reference) };
    return { reference: content.reference, settings, ...(await planSite(content, settings, createMemory())) };
  };
  return readerOf(read, () => [file]);
}

/** An earlier cmdref stored only the text of the replies. */
function withReplyCases(reference: FinishedReference): FinishedReference {
  const memory = createMemory();
  const commands = reference.commands.map((command) => ({
    ...command,
    replyCases: command.replyCases ?? readReplyCases(command, memory),
  }));
  return { ...reference, commands };
}

function readerOf(read: () => Promise<LoadedSite>, paths: Reader['paths']): Reader {
  let loaded: Promise<LoadedSite> | undefined;
  return { current: async () => (loaded ??= read()), forget: () => (loaded = undefined), paths };
}

/** Astro shows only an error's message, so that must tell all. */
export function rethrowForAstro(error: unknown): never {
  if (error instanceof CmdrefError)
    error.message = error.diagnostics
      .filter(({ severity }) => severity !== 'info')
      .map(described)
      .join('\n');
  throw error;
}

function described(found: Diagnostic): string {
  return [placeOf(found), `${found.message}${found.hint ? ` ${found.hint}` : ''} [${found.id}]`]
    .filter(Boolean)
    .join(': ');
}
