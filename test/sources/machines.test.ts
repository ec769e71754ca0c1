import { execFileSync } from 'node:child_process';
import { lstatSync, symlinkSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { zipSync } from 'fflate';
import { afterEach, expect, test, vi } from 'vitest';
import { archiveSource } from '../../src/sources/archive.ts';
import { nativePath } from '../../src/sources/clone-submodules.ts';
import { cloneSource } from '../../src/sources/clone.ts';
import { localSource } from '../../src/sources/local.ts';
import { folder } from '../support/files.ts';
import { repository } from '../support/git.ts';

afterEach(() => void vi.unstubAllEnvs());

const clone = (repo, cacheDir = folder()) => cloneSource({ repo, path: '', named: [], cacheDir });
const textOf = (source, path) => Buffer.from(source.read(path, 1000)).toString();

test.each([
  ['sha1', 'sha256'],
  ['sha256', 'sha1'],
])('a %s remote is cloned and updated where new repositories are %s', async (remote, preferred) => {
  vi.stubEnv('GIT_DEFAULT_HASH', remote);
  const repo = repository(folder({ 'a.md': 'one' }));
  const cacheDir = folder();
  vi.stubEnv('GIT_DEFAULT_HASH', preferred);
  expect(textOf(await clone(repo.url, cacheDir), 'a.md')).toBe('one');
  repo.commit({ 'a.md': 'two' });
  expect(textOf(await clone(repo.url, cacheDir), 'a.md')).toBe('two');
});

test('with core.symlinks=false, a clone and a checkout follow links as an archive does', async () => {
  const root = folder({ 'text/a.md': 'Text.', '.hidden': 'Secret.' });
  const links = {
    'b.md': 'pages/a.md',
    pages: 'text',
    out: '../x',
    loop: 'loop',
    'h.md': '.hidden',
    gone: 'x',
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(root, link));
  const { url, git } = repository(root);
  const archive = await archiveSource('x', execFileSync('git', ['-C', root, 'archive', 'HEAD']), [], false);
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(folder({ config: '[core]\nsymlinks = false\n' }), 'config'));
  const checkout = folder();
  git('clone', '-q', url, checkout);
  expect(lstatSync(join(checkout, 'b.md')).isFile()).toBe(true);
  for (const source of [archive, await clone(url), localSource(checkout, {})]) {
    expect(source.paths).toEqual(['b.md', 'pages/a.md', 'text/a.md']);
    expect(source.refused).toEqual(['gone', 'h.md', 'loop', 'out']);
    expect(source.paths.map((path) => textOf(source, path))).toEqual(['Text.', 'Text.', 'Text.']);
  }
});

test("a submodule's path is compared as Windows writes it, with its .. kept", () => {
  expect(nativePath('C:\\c', 'web/docs', win32.sep)).toBe(win32.join('C:\\c', 'web/docs'));
  expect(nativePath('C:\\c', '../docs', win32.sep)).toBe('C:\\c\\..\\docs');
});

test('a name in UTF-8 is found in a zip that does not say so', async () => {
  const names = ['schéma.png', '图.png'];
  // Latin-1 stands for the raw bytes, and the placeholder keeps the flag for UTF-8 off.
  for (const name of names) {
    const raw = Buffer.from(name).toString('latin1');
    const placeholder = 'x'.repeat(raw.length);
    const zip = Buffer.from(zipSync({ [placeholder]: Buffer.from('image') })).toString('latin1');
    const source = await archiveSource(
      'x',
      Buffer.from(zip.replaceAll(placeholder, raw), 'latin1'),
      [],
      false,
    );
    expect([source.paths, textOf(source, name)]).toEqual([[name], 'image']);
  }
});

test.each([
  ['/commands export-ignore', ['commands']],
  ['commands/** export-ignore', ['commands']],
  ['*.md export-ignore', ['*.md']],
  ['/tests export-ignore\n.github export-ignore\nCONTRIBUTING.md export-ignore\n# docs export-ignore', []],
])('an archive made with %j warns of %j', async (attributes, paths) => {
  const { root } = repository(
    folder({ '.gitattributes': attributes, 'commands.json': {}, 'commands/a.md': 'A' }),
  );
  const { gaps } = await archiveSource('x', execFileSync('git', ['-C', root, 'archive', 'HEAD']), [], false);
  expect(gaps).toMatchObject(paths.map((path) => ({ path, hint: expect.stringContaining('--clone') })));
});
