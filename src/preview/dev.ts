import { resolve } from 'node:path';
import { DEFAULTS, type RunOptions } from '../config/options.ts';
import type { Settings } from '../config/settings.ts';
import type { Command } from '../model/command.ts';
import { CmdrefError } from '../model/diagnostic.ts';
import { isFetched } from '../pipeline/stages/first-source.ts';
import { withRun } from '../pipeline/run.ts';
import { displayPath } from '../system/paths.ts';
import { type Snapshot, startDevServer } from './dev-server.ts';
import type { Listening, StartConsole } from './listen.ts';
import { createSiteReader } from './read-site.ts';
import { watchPaths } from './watch.ts';
import { includedNames, watchedPaths } from './watched-paths.ts';

// An editor's save is several events, such as a truncation and then a write.
const SETTLE_MS = 10;

/** Serves the site and follows its sources. `onBuild` hears of every build, good or bad. */
export async function dev(
  options: RunOptions,
  onBuild: (snapshot: Snapshot, milliseconds: number) => void,
  startConsole?: StartConsole,
): Promise<Listening> {
  const readSite = createSiteReader();
  let settings: Settings | undefined;
  let commands: Command[] = [];
  let included = new Set<string>();
  let startedOnDefault: boolean | undefined;
  let stopWatching = (): void => undefined;
  let timer: NodeJS.Timeout | undefined;
  let queue = Promise.resolve();

  const follow = (): void => {
    const stopEarlier = stopWatching;
    const onChange = (): void => {
      clearTimeout(timer);
      timer = setTimeout(
        () => void (queue = queue.then(async () => (await server).show(await rebuild()))),
        SETTLE_MS,
      );
    };
    stopWatching = watchPaths(watchedPaths(options, settings), onChange, (name) => included.has(name));
    stopEarlier();
  };

  async function rebuild(): Promise<Snapshot> {
    const start = performance.now();
    const isFirst = settings === undefined;
    const snapshot = await withRun(
      { ...options, onStage: isFirst ? options.onStage : undefined },
      async (run): Promise<Snapshot> => {
        startedOnDefault ??= usesDefaultSource(run.settings);
        if (!startedOnDefault && usesDefaultSource(run.settings)) throw lostSource(run.settings, settings);
        settings = run.settings;
        // Watching starts before reading, so that no save falls between the two.
        follow();
        const { products, reference } = await readSite(run);
        commands = reference.commands;
        included = includedNames(reference);
        return { base: run.settings.base, diagnostics: run.diagnostics, products };
      },
    ).catch((error: unknown) => {
      if (!(error instanceof CmdrefError) || (isFirst && error.diagnostics.some(({ id }) => id === 'usage')))
        throw error;
      follow();
      return { base: settings?.base ?? '/', diagnostics: error.diagnostics };
    });
    startedOnDefault ??= false;
    onBuild(snapshot, performance.now() - start);
    return snapshot;
  }

  const stop = (): void => {
    clearTimeout(timer);
    stopWatching();
  };
  const server = rebuild().then(async (first) =>
    startDevServer(settings?.port ?? options.port ?? DEFAULTS.port, first, await startConsole?.(commands)),
  );
  queue = server.then(() => undefined, stop);
  const { url, consoleServer, close } = await server;
  return { url, consoleServer, close: () => queue.then(stop).then(close) };
}

function usesDefaultSource(settings: Settings): boolean {
  return isFetched(settings) && settings.repo === undefined;
}

/** Deleting or emptying the config file is no request to fetch someone else's reference. */
function lostSource(now: Settings, before: Settings | undefined): CmdrefError {
  return new CmdrefError({
    id: 'config',
    file: displayPath(now.configFile ?? before?.configFile ?? resolve(DEFAULTS.config)),
    message: now.configFile
      ? 'The config file names no source.'
      : 'The config file is gone, and no option names a source.',
    hint: 'Name one there, such as "local: .". To preview the default source, start dev again.',
  });
}
