import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/**
 * In a checkout, compiles `lib` again if the source is newer. An installed package has no source.
 * @param {string} root
 * @returns {void}
 */
export function compileIfStale(root) {
  const compiler = join(root, 'scripts/compile.ts');
  if (!existsSync(compiler)) return;
  const compiled = statSync(join(root, 'lib/build.json'), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync(join(root, 'src'), { withFileTypes: true })
    .filter(({ name }) => name !== 'content')
    .flatMap((entry) => [entry.name, ...(entry.isDirectory() ? filesIn(join(root, 'src'), entry.name) : [])])
    .map((path) => `src/${path}`);
  const inputs = [...sources, 'package-lock.json', 'astro.config.mjs', 'scripts/compile.ts'];
  if (
    inputs.every((path) => (statSync(`${root}/${path}`, { throwIfNoEntry: false })?.mtimeMs ?? 0) <= compiled)
  )
    return;
  const { status } = spawnSync(process.execPath, [compiler], { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(1);
}

/**
 * @param {string} root
 * @param {string} folder
 * @returns {string[]}
 */
function filesIn(root, folder) {
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map(
    (path) => `${folder}/${path}`,
  );
}
