// An `import` of one of Node's modules loads all that it offers, and every run would pay for that.
const { existsSync, readdirSync, statSync } = process.getBuiltinModule('node:fs');
const { join } = process.getBuiltinModule('node:path');

/**
 * In a checkout, compiles `lib` again if the source is newer. An installed package has no source.
 * @param {string} root
 * @returns {void}
 */
export function compileIfStale(root) {
  const compiler = join(root, 'scripts/compile.ts');
  if (!existsSync(compiler)) return;
  const compiled = statSync(join(root, 'lib/build.json'), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  /** @type {(path: string) => number} */
  const changed = (path) => statSync(`${root}/${path}`, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (compileInputs(root).every((path) => changed(path) <= compiled)) return;
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { status } = spawnSync(process.execPath, [compiler], { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(1);
}

/**
 * All that `lib` is made from. Folders are listed too, since their times tell of removed files.
 * @param {string} root
 * @returns {string[]}
 */
export function compileInputs(root) {
  const sources = readdirSync(join(root, 'src'), { withFileTypes: true })
    .filter(({ name }) => name !== 'content' && name !== 'pages')
    .flatMap((entry) => [entry.name, ...(entry.isDirectory() ? filesIn(join(root, 'src'), entry.name) : [])])
    .map((path) => `src/${path}`);
  const scripts = ['compile.ts', 'compile-astro.ts', 'notices.ts', 'launcher/required-node.js'].map(
    (path) => `scripts/${path}`,
  );
  return [...sources, ...scripts, 'src/pages/[...reference].astro', 'package.json', 'package-lock.json'];
}

/**
 * @param {string} root
 * @param {string} folder
 * @returns {string[]}
 */
function filesIn(root, folder) {
  // Node's own recursive listing is several times slower, and every run in a checkout pays for this.
  return readdirSync(`${root}/${folder}`, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? [path, ...filesIn(root, path)] : [path];
  });
}
