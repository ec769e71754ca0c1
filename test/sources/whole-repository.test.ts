import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/model/limits.ts';
import { build } from '../../src/pipeline/verbs/build.ts';
import { folderSource } from '../../src/sources/folder.ts';
import { listTree } from '../../src/sources/listing.ts';
import { cmdref } from '../support/cli.ts';
import { filesIn, folder, snapshot } from '../support/files.ts';
import { built, errorsOf, generated, source } from '../support/reference.ts';

const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 12345\n`;

/** A tree of top folders, each with a number of files or an error. The superuser can read any real folder. */
function tree(folders) {
  const entry = (name, isFile) => ({
    name,
    isFile: () => isFile,
    isDirectory: () => !isFile,
    isSymbolicLink: () => false,
  });
  const entries = (path) => {
    if (path === '') return Object.keys(folders).map((name) => entry(name, false));
    if (folders[path] instanceof Error) throw folders[path];
    return Array.from({ length: folders[path] }, (_, index) => entry(`${index}`, true));
  };
  return { entries, follow: () => undefined };
}

test('an unreadable folder matters as much as its name says', () => {
  const denied = new Error('EACCES');
  expect(listTree(tree({ data: denied, docs: denied, commands: denied }), 'x').gaps).toMatchObject([
    { id: 'skipped-file', path: 'docs' },
    { id: 'source', path: 'commands' },
  ]);
});

test('too many files are an error only where the reference could be', () => {
  expect(listTree(tree({ out: LIMITS.files, docs: 1 }), 'x')).toMatchObject({
    paths: ['docs/0'],
    gaps: [{ id: 'skipped-file', path: 'out' }],
  });
  expect(() => listTree(tree({ docs: LIMITS.files }), 'x')).toThrow(/more than/);
});

test("a build tool's folder is not listed, unless it is named", () => {
  const root = folder({ 'target/CACHEDIR.TAG': '', 'b/CMakeCache.txt': '', 'a.md': '' });
  expect(folderSource(root).paths).toEqual(['a.md']);
  expect(folderSource(root, { named: ['b/docs'] }).paths).toEqual(['a.md', 'b/CMakeCache.txt']);
});

test('outputs and a cache inside the source are never read, run after run', async () => {
  const cwd = source({ 'man/server.1': '' });
  const run = async (...args) => {
    const { status, stdout, stderr } = await cmdref([...args, '--local', '.', '--cache-dir', 'cache'], {
      cwd,
    });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  await run('man');
  await run('build', '--keep-markdown');
  expect(await run('build', '--keep-markdown')).toMatch(/unchanged[^]*unchanged/);
  const before = snapshot(join(cwd, 'src'));
  rmSync(join(cwd, 'src/content/commands/.cmdref-manifest.json'));
  await run('generate');
  expect(snapshot(join(cwd, 'src'))).toEqual(before);
});

test('a site may be built into docs again', async () => {
  const local = source();
  const again = () => build({ config: false, local, site: join(local, 'docs') });
  await again();
  expect((await again()).outputs).toMatchObject([{ written: 0 }]);
});

test('an output that holds pages is refused, wherever they are', async () => {
  const local = source({ 'docs/topic/intro.md': '# Intro' });
  const before = snapshot(local);
  expect(await errorsOf(build({ config: false, local, site: join(local, 'docs/topic') }))).toMatchObject([
    { id: 'output', message: expect.stringContaining("the source's pages") },
  ]);
  expect(snapshot(local)).toEqual(before);
});

test('a Git LFS pointer is published neither as an image nor as a page', async () => {
  const local = source({
    'commands/a.md': '![x](x.png)',
    'commands/x.png': POINTER,
    'commands/b.md': POINTER,
  });
  const { site, diagnostics } = await built({ local });
  const pointers = diagnostics.filter(({ message }) => message.includes('Git LFS'));
  expect(pointers.map(({ file, severity }) => `${severity} ${file.split('/').at(-1)}`).sort()).toEqual([
    'warning b.md',
    'warning x.png',
  ]);
  expect(filesIn(site).filter((path) => path.endsWith('x.png'))).toEqual([]);
  expect(JSON.stringify(snapshot(site))).not.toContain('git-lfs');
});

test('metadata that is a Git LFS pointer is an error', async () => {
  expect(await errorsOf(generated({ local: source({ 'commands.json': POINTER }) }))).toMatchObject([
    { message: expect.stringContaining('Git LFS') },
  ]);
});
