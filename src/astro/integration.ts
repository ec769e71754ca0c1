import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration, IntegrationResolvedRoute } from 'astro';
import type { RunOptions } from '../config/options.ts';
import { normalizeBase } from '../model/urls.ts';
import { packagePath } from '../system/paths.ts';
import { allowTrailingSlash, serveInDev } from './dev.ts';
import { mounts } from './mounts.ts';
import { isRouted, type Project } from './project.ts';
import {
  type Log,
  placeIn,
  type Reader,
  rethrowForAstro,
  snapshotReader,
  sourceReader,
} from './reference.ts';
import { writeFiles } from './write.ts';

const ROUTE_FILE = '[...reference].astro';

/** The references of this project, for a loader that names no source of its own. */
export const readers: Reader[] = ((globalThis as Record<symbol, Reader[]>)[Symbol.for('cmdref.readers')] ??=
  []);

interface Placed {
  reader: Reader;
  /** The path of the reference within the Astro site, such as `/reference/`. */
  mount: string;
  /** Astro's own base, if the reference decides it. */
  base?: string;
}

/** Adds a command reference to an Astro site. It takes the keys of cmdref's config file. */
export function cmdref(options: RunOptions = {}): AstroIntegration {
  return integration(async (config, log) => {
    const placed = await placeIn(config, options).catch(rethrowForAstro);
    if (options.offline) log.warn('offline does not apply in an Astro site. Use cmdref build --offline.');
    return { reader: sourceReader(placed.options, log), mount: placed.mount };
  });
}

/** For cmdref's own checkout: the reference that `generate.sh` last read, or else the sample. */
export function generatedReference(snapshot: string): AstroIntegration {
  if (!existsSync(snapshot)) return cmdref({ sample: true, config: false });
  return integration(async () => {
    const reader = snapshotReader(snapshot);
    return { reader, mount: '/', base: (await reader.current()).settings.base };
  });
}

function integration(place: (config: AstroConfig, log: Log) => Promise<Placed>): AstroIntegration {
  let placed: Placed;
  let config: AstroConfig;
  let routeFile: string;
  let theirs: IntegrationResolvedRoute[] = [];
  const project = (): Project => ({ config, routes: theirs, mount: placed.mount });
  return {
    name: 'cmdref',
    hooks: {
      async 'astro:config:setup'({ config: given, injectRoute, updateConfig, logger, isRestart }) {
        placed = await place(given, logger);
        const { reader, mount, base } = placed;
        if (base) updateConfig({ base });
        if (isRestart) readers.length = 0;
        readers.push(reader);
        const own = join(fileURLToPath(given.srcDir), 'pages', mount, ROUTE_FILE);
        routeFile = existsSync(own) ? own : packagePath('lib/astro/pages', ROUTE_FILE);
        // Astro ranks routes by how specific they are, then by name. Ours is last, so that theirs win.
        const pattern = routeFile === own ? `${mount}[...reference]` : `/[...zzCmdref${readers.length}]`;
        if (routeFile !== own) injectRoute({ pattern, entrypoint: routeFile, prerender: true });
        mounts.set(pattern, {
          prefix: routeFile === own ? '/' : mount,
          async routes() {
            const loaded = await reader.current();
            return loaded.pages.filter((page) => isRouted(project(), loaded, page)).map(({ route }) => route);
          },
          async localsOf(route) {
            const { pages, localsOf } = await reader.current();
            const page = pages.find((one) => one.route === route);
            if (!page) throw new Error(`The reference has no page ${route}.`);
            return localsOf(page);
          },
        });
      },
      'astro:routes:resolved': ({ routes }) => void (theirs = routes),
      'astro:config:done': (done) => void (config = done.config),
      'astro:server:setup'({ server }) {
        serveInDev(server, placed.reader, routeFile, project);
        if (config.trailingSlash === 'never')
          allowTrailingSlash(server, normalizeBase(config.base + placed.mount));
      },
      async 'astro:build:done'({ dir, logger }) {
        const folder = join(fileURLToPath(dir), placed.mount);
        const loaded = await placed.reader.current();
        await writeFiles(folder, loaded, project());
        if (config.trailingSlash === 'never')
          logger.warn(
            "The reference's addresses end in a slash. With trailingSlash: 'never', astro preview refuses them, and so may your host.",
          );
        logger.info(`${loaded.reference.commands.length} commands at ${loaded.settings.base}`);
      },
    },
  };
}
