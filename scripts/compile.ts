// Compiles the package into lib/: the CLI, the browser's files and the Astro site's renderer.
// It runs from the package's root.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build as bundle } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import type { BuildInfo } from '../src/system/build-info.ts';
import { compileInputs } from './launcher/freshness.js';
import { REQUIRED } from './launcher/modern-node.js';
import { noticesFor } from './notices.ts';

process.env.ASTRO_TELEMETRY_DISABLED = '1';
console.error('Compiling cmdref...');

// The new lib is made aside and swapped in, so a cmdref that is running never sees half of it.
mkdirSync('node_modules/.cache', { recursive: true });
const work = mkdtempSync('node_modules/.cache/cmdref-');
const lib = join(work, 'lib');
try {
  const [assets] = await Promise.all([compileBrowserFiles(), compileCli(), compileSite(), compileTypes()]);
  const info: Omit<BuildInfo, 'version'> = { id: hashOfSource(), node: REQUIRED, assets };
  writeFileSync(join(lib, 'build.json'), JSON.stringify(info));
  rmSync('lib', { recursive: true, force: true });
  renameSync(lib, 'lib');
} finally {
  rmSync(work, { recursive: true, force: true });
}

async function compileCli(): Promise<void> {
  await bundle({
    entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
    outdir: lib,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    // What is only a development dependency, as the diagram library is, travels inside lib.
    external: Object.keys(manifest.dependencies),
  });
}

async function compileBrowserFiles(): Promise<BuildInfo['assets']> {
  const { metafile } = await bundle({
    entryPoints: { script: 'src/site/client/main.ts', style: 'src/site/styles/site.css' },
    outdir: join(lib, 'assets'),
    entryNames: '[name]-[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome123', 'firefox120', 'safari17.5'],
    metafile: true,
  });
  const named = (role: string): string =>
    Object.keys(metafile.outputs)
      .map((path) => basename(path))
      .find((name) => name.startsWith(`${role}-`)) ?? '';
  return { script: named('script'), style: named('style') };
}

async function compileSite(): Promise<void> {
  const { build } = await import('astro');
  const bundled: string[] = [];
  const listBundled = {
    name: 'list-bundled',
    renderChunk: (_code: string, { moduleIds }: { moduleIds: string[] }): void =>
      void bundled.push(...moduleIds),
  };
  await build({
    outDir: join(work, 'astro'),
    cacheDir: join(work, 'astro-cache'),
    logLevel: 'error',
    vite: { plugins: [listBundled] },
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
  writeFileSync(join(lib, 'NOTICES.txt'), noticesFor(bundled));
}

/** The API's declarations. They take longer than all the rest, so only `npm ci` and `npm pack` ask for them. */
async function compileTypes(): Promise<void> {
  if (!process.argv.includes('--types')) return;
  const options = ['--project', 'tsconfig.api.json', '--outDir', join(lib, 'types')];
  await promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', ...options]);
}

function hashOfSource(): string {
  const files = compileInputs('.').filter((path) => statSync(path).isFile());
  const hash = createHash('sha256');
  for (const path of files.sort()) hash.update(path).update(readFileSync(path));
  return hash.digest('hex').slice(0, 16);
}
