// Compiles the package into lib/: the CLI, the browser's files and the Astro site's renderer.
// It runs from the package's root.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { builtinModules } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build as bundle, type BuildOptions, type Plugin } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { codeOf } from '../src/model/diagnostic.ts';
import type { BuildInfo } from '../src/system/build-info.ts';
import { compileRenderer, copyComponents } from './compile-astro.ts';
import { compileInputs } from './launcher/freshness.js';
import { REQUIRED } from './launcher/required-node.js';
import { noticesFor } from './notices.ts';

/** What is installed with cmdref: native code, files that are loaded by name, and what few runs need. */
const UNBUNDLED = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** What the two threads run. */
const PROGRAMS = { cli: 'src/cli/main.ts', worker: 'src/pipeline/threads/worker.ts' };

/** gray-matter loads a YAML parser of its own at once. We give it ours, so that one is left out. */
const WITHOUT_OLD_YAML: Plugin = {
  name: 'without-old-yaml',
  setup(build) {
    build.onLoad({ filter: /gray-matter[\\/]lib[\\/]engines\.js$/ }, () => ({
      contents: 'module.exports = {};',
    }));
  },
};

/**
 * In one file, every `import` would come first, and each command would load what any of them needs. Here a
 * package waits for the code that imports it, and one of Node's modules for the first use of a member.
 */
const LOADED_ON_USE: Plugin = {
  name: 'loaded-on-use',
  setup(build) {
    const namespace = 'loaded-on-use';
    const filter = new RegExp(`^(node:.*|${[...builtinModules, ...UNBUNDLED].join('|')})$`);
    build.onResolve({ filter }, ({ path, namespace: from }) =>
      from === namespace ? { path, external: true } : { path, namespace },
    );
    build.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: standInFor(path) }));
  },
};

/** The code of a module that has the same members as the one at `path`. */
function standInFor(path: string): string {
  const load = `require(${JSON.stringify(path)})`;
  const builtin: unknown = process.getBuiltinModule(path);
  // `events` is a class, and `process` has inherited members.
  const isPlain = builtin instanceof Object && Object.getPrototypeOf(builtin) === Object.prototype;
  if (!isPlain) return `module.exports = ${load};`;
  return `let loaded;
    for (const name of ${JSON.stringify(Object.getOwnPropertyNames(builtin))})
      Object.defineProperty(exports, name, { enumerable: true, get: () => (loaded ??= ${load})[name] });`;
}

const WANTS_TYPES = process.argv.includes('--types');
// An install from git runs `prepare` twice in a row, and so does `npm ci` followed by `npm pack`.
if (WANTS_TYPES && isCompiledWithTypes()) process.exit();

process.env.ASTRO_TELEMETRY_DISABLED = '1';
console.error('Compiling cmdref...');

// The new lib is made aside and swapped in, so a cmdref that is running never sees half of it.
mkdirSync('node_modules/.cache', { recursive: true });
const work = mkdtempSync('node_modules/.cache/cmdref-');
const lib = join(work, 'lib');
try {
  const [{ assets, inputs }, inRenderer, inCli] = await Promise.all([
    compileBrowserFiles(),
    compileRenderer(work, lib),
    compileForNode(),
    copyComponents(lib),
    compileTypes(),
  ]);
  writeFileSync(
    join(lib, 'NOTICES.txt'),
    noticesFor([...inRenderer, ...[...inputs, ...inCli].map((path) => resolve(path))]),
  );
  const info: Omit<BuildInfo, 'version'> = { id: hashOfSource(), node: REQUIRED, assets };
  writeFileSync(join(lib, 'build.json'), JSON.stringify(info));
  swapIn();
} finally {
  rmSync(work, { recursive: true, force: true });
}

/** Each step is one rename, so two compiles at once leave the whole lib of one of them. */
function swapIn(): void {
  try {
    renameSync('lib', join(work, 'old'));
  } catch (error) {
    // A lib in a lower layer of a container's image cannot be renamed, only removed.
    if (codeOf(error) !== 'ENOENT') rmSync('lib', { recursive: true, force: true });
  }
  try {
    renameSync(lib, 'lib');
  } catch (error) {
    const otherCameFirst = ['ENOTEMPTY', 'EEXIST'].includes(codeOf(error) ?? '');
    if (!otherCameFirst) throw error;
  }
}

/** Gives the files that it bundled. */
async function compileForNode(): Promise<string[]> {
  const shared = {
    outdir: lib,
    bundle: true,
    format: 'esm',
    platform: 'node',
    external: UNBUNDLED,
    banner: {
      js: "import { createRequire as $createRequire } from 'node:module'; const require = $createRequire(import.meta.url);",
    },
    minifyWhitespace: true,
    lineLimit: 200,
    mainFields: ['module', 'main'],
  } satisfies BuildOptions;
  const results = await Promise.all([
    // One file each, since Node takes a millisecond to load even the smallest. It is a function, for `runBundle`.
    bundle({
      ...shared,
      metafile: true,
      entryPoints: PROGRAMS,
      entryNames: '[name]-bundle',
      banner: { js: "(async function (require, $bundleUrl) { 'use strict';" },
      footer: { js: '})' },
      define: { 'import.meta.url': '$bundleUrl' },
      plugins: [WITHOUT_OLD_YAML, LOADED_ON_USE],
    }),
    ...Object.keys(PROGRAMS).map((name) =>
      bundle({
        ...shared,
        metafile: true,
        stdin: {
          contents: `import { runBundle } from './src/system/run-bundle.ts';
            await runBundle(new URL('${name}-bundle.js', import.meta.url));`,
          resolveDir: resolve('.'),
        },
        entryNames: name,
        banner: {},
      }),
    ),
    // Other people's tools read these, so they keep their plain imports.
    bundle({
      ...shared,
      metafile: true,
      entryPoints: { index: 'src/index.ts', integration: 'src/astro/index.ts' },
      chunkNames: 'chunks/[name]-[hash]',
      splitting: true,
      plugins: [WITHOUT_OLD_YAML],
    }),
  ]);
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

async function compileBrowserFiles(): Promise<{ assets: BuildInfo['assets']; inputs: string[] }> {
  const main = 'src/site/client/main.ts';
  const shared = {
    outdir: join(lib, 'assets'),
    entryNames: '[name]-[hash]',
    bundle: true,
    minify: true,
    target: ['chrome123', 'firefox120', 'safari17.5'],
  };
  const results = await Promise.all([
    bundle({
      ...shared,
      metafile: true,
      entryPoints: { script: main, style: 'src/site/styles/site.css' },
      format: 'esm',
      splitting: true,
    }),
    bundle({
      ...shared,
      metafile: true,
      entryPoints: { offline: main, early: 'src/site/client/early.ts' },
      format: 'iife',
    }),
  ]);
  // Every site gets the files of lib/assets, so the console's lie apart.
  await bundle({
    ...shared,
    outdir: join(lib, 'console'),
    entryNames: '[name]',
    entryPoints: ['src/preview/client/console.ts', 'src/preview/client/console.css'],
    format: 'esm',
  });
  const names = results
    .flatMap(({ metafile }) => Object.keys(metafile.outputs))
    .map((path) => basename(path));
  const named = (role: string): string => names.find((name) => name.startsWith(`${role}-`)) ?? '';
  return {
    assets: {
      script: named('script'),
      style: named('style'),
      early: named('early'),
      offline: named('offline'),
    },
    inputs: results.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
  };
}

/** The API's declarations. They take longer than all the rest, so only `npm ci` and `npm pack` ask for them. */
async function compileTypes(): Promise<void> {
  if (!WANTS_TYPES) return;
  const options = ['--project', 'tsconfig.api.json', '--outDir', join(lib, 'types')];
  await promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', ...options]);
}

function isCompiledWithTypes(): boolean {
  if (!existsSync('lib/types') || !existsSync('lib/build.json')) return false;
  return readFileSync('lib/build.json', 'utf8').includes(hashOfSource());
}

function hashOfSource(): string {
  const files = compileInputs('.').filter((path) => statSync(path).isFile());
  const hash = createHash('sha256');
  for (const path of files.sort()) hash.update(path).update(readFileSync(path));
  return hash.digest('hex').slice(0, 16);
}
