// The two forms in which the Astro components are shipped.
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AstroIntegration } from 'astro';
import { build as bundle } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };

/** What the route and the public components need, within `src`. */
const SOURCES = [
  'pages/[...reference].astro',
  ...['Syntax.astro', 'Diagram.astro', 'embedded.css', 'grammar-prop.ts', 'mounts.ts'].map(
    (name) => `astro/${name}`,
  ),
  ...['components', 'layouts', 'templates', 'styles/railroad.css', 'page-data.ts', 'syntax-html.ts'].map(
    (name) => `site/${name}`,
  ),
  'grammar',
  'model',
  'text',
];

const ADAPTER: AstroIntegration = {
  name: 'cmdref-renderer',
  hooks: {
    'astro:config:done': ({ setAdapter }) =>
      setAdapter({
        name: 'cmdref-renderer',
        entrypointResolution: 'auto',
        serverEntrypoint: pathToFileURL('src/site/renderer/entry.ts'),
        supportedAstroFeatures: { serverOutput: 'stable', sharpImageService: 'unsupported' },
      }),
  },
};

/** As a renderer in `lib/site`, so that `cmdref build` never starts Vite. Gives the files that it bundled. */
export async function compileRenderer(work: string, lib: string): Promise<string[]> {
  const { build } = await import('astro');
  const bundled: string[] = [];
  const listBundled = {
    name: 'list-bundled',
    renderChunk: (_code: string, { moduleIds }: { moduleIds: string[] }): void =>
      void bundled.push(...moduleIds),
  };
  await build({
    configFile: false,
    srcDir: 'src/site/renderer',
    publicDir: join(work, 'public'),
    outDir: join(work, 'astro'),
    cacheDir: join(work, 'astro-cache'),
    output: 'server',
    adapter: ADAPTER,
    image: { service: { entrypoint: 'astro/assets/services/noop' } },
    logLevel: 'error',
    vite: { plugins: [listBundled], ssr: { noExternal: true } },
  });
  // Astro notes where it was built. The renderer never uses that, and a package must not tell.
  const server = join(work, 'astro/server');
  for (const name of readdirSync(server, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.mjs'),
  )) {
    const code = readFileSync(join(server, name), 'utf8').replaceAll(
      pathToFileURL(process.cwd()).href,
      'file:///cmdref',
    );
    writeFileSync(join(server, name), code.replaceAll(`"${process.cwd()}/`, '"/cmdref/'));
  }
  mkdirSync(lib, { recursive: true });
  renameSync(server, join(lib, 'site'));
  return bundled;
}

/** As sources in `lib/astro`, for other people's Astro. The libraries that they import go beside them. */
export async function copyComponents(lib: string): Promise<void> {
  const target = join(lib, 'astro');
  for (const path of SOURCES) cpSync(join('src', path), join(target, path), { recursive: true });
  const files = readdirSync(target, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(ts|astro)$/.test(path))
    .map((path) => join(target, path));
  for (const file of files) {
    // A package that is only a development dependency is not installed with cmdref.
    for (const library of Object.keys(manifest.devDependencies)) {
      const isAstro = library === 'astro';
      if (!isAstro && readFileSync(file, 'utf8').includes(`from '${library}'`))
        await bundleBeside(file, library);
    }
  }
}

/** Puts a library in the folder of a file that imports it, and has the file import that copy. */
async function bundleBeside(file: string, library: string): Promise<void> {
  const copy = `${basename(library)}.js`;
  // Some are CommonJS, so the exports must be named.
  const names = Object.keys(createRequire(import.meta.url)(library) as object).filter(
    (name) => name !== 'default' && name !== '__esModule',
  );
  await bundle({
    stdin: { contents: `export { ${names.join()} } from '${library}';`, resolveDir: resolve('.') },
    outfile: join(dirname(file), copy),
    bundle: true,
    format: 'esm',
  });
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll(`from '${library}'`, `from './${copy}'`));
}
