import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration } from 'astro';
import type { RunOptions } from '../config/options.ts';
import { resolveSettings } from '../config/settings.ts';
import { normalizeBase } from '../model/urls.ts';
import { checkedOptions } from '../pipeline/checked-options.ts';
import type { Page } from '../site/page-data.ts';
import { packagePath } from '../system/paths.ts';
import { serveInDev } from './dev.ts';
import { mounts } from './mounts.ts';
import { type Log, type Reader, snapshotReader, sourceReader } from './reference.ts';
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
    const settings = await resolveSettings(checkedOptions(options));
    const base = normalizeBase(config.base + settings.base);
    const url = settings.url ?? (config.site && new URL(config.site).origin);
    return {
      reader: sourceReader({ ...options, base, url }, fileURLToPath(config.root), log),
      mount: settings.base,
    };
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
  // Our links end in a slash. Where Astro's pages would not, the compiled components make ours.
  const isRouted = (page: Page, offline?: boolean): boolean =>
    page.route.endsWith('/') &&
    !offline &&
    config.build.format === 'directory' &&
    config.trailingSlash !== 'never';
  return {
    name: 'cmdref',
    hooks: {
      async 'astro:config:setup'({ config: given, injectRoute, updateConfig, logger, isRestart }) {
        placed = await place(given, logger);
        const { reader, mount, base } = placed;
        if (base) updateConfig({ base });
        if (isRestart) readers.length = 0;
        readers.push(reader);
        const pattern = `${mount}[...reference]`;
        mounts.set(pattern, {
          async routes() {
            const { pages, settings } = await reader.current();
            return pages.filter((page) => isRouted(page, settings.offline)).map(({ route }) => route);
          },
          async localsOf(route) {
            const { pages, localsOf } = await reader.current();
            const page = pages.find((one) => one.route === route);
            if (!page) throw new Error(`The reference has no page ${route}.`);
            return localsOf(page);
          },
        });
        const own = join(fileURLToPath(given.srcDir), 'pages', mount, ROUTE_FILE);
        routeFile = existsSync(own) ? own : packagePath('lib/astro/pages', ROUTE_FILE);
        if (routeFile !== own) injectRoute({ pattern, entrypoint: routeFile, prerender: true });
      },
      'astro:config:done': (done) => void (config = done.config),
      'astro:server:setup': ({ server }) => serveInDev(server, placed.reader, routeFile, isRouted),
      async 'astro:build:done'({ dir, logger }) {
        const folder = join(fileURLToPath(dir), placed.mount);
        const loaded = await placed.reader.current();
        await writeFiles(folder, loaded, (page) => isRouted(page, loaded.settings.offline));
        logger.info(`${loaded.reference.commands.length} commands at ${loaded.settings.base}`);
      },
    },
  };
}
