import { execFileSync } from 'node:child_process';
import { linkSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { wrapperOf } from '../../src/sources/archive-tree.ts';
import { archiveSource } from '../../src/sources/archive.ts';
import { folderSource } from '../../src/sources/folder.ts';
import { folder } from '../support/files.ts';
import { repository } from '../support/git.ts';

const contents = ({ paths, refused, read }) => ({
  files: Object.fromEntries(paths.map((path) => [path, Buffer.from(read(path, 100)).toString()])),
  refused,
});

test.each(['zip', 'tar.gz'])('symbolic links in a %s are followed as in a clone', async (format) => {
  const root = folder({ 'pages/a.md': 'Text.', '.env': 'SECRET' });
  const links = {
    'pages/b.md': 'a.md',
    'pages/c.md': '../commands/b.md',
    commands: 'pages',
    'pages/up': '..',
    self: 'self',
    hidden: '.env',
    outside: '../x',
    absolute: '/pages/a.md',
  };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, path));
  const file = join(folder(), `x.${format}`);
  repository(root).git('archive', '--prefix=r/', '-o', file, 'HEAD');
  const found = contents(await archiveSource('x', readFileSync(file), [], false));
  expect(found).toEqual(contents(folderSource(root)));
  expect(found.files['commands/c.md']).toBe('Text.');
  expect(found.refused).toEqual(['absolute', 'commands/up', 'hidden', 'outside', 'pages/up', 'self']);
});

test('a hard link in a tar is a file', async () => {
  const root = folder({ 'r/a.md': 'Text.' });
  linkSync(join(root, 'r/a.md'), join(root, 'r/b.md'));
  const source = await archiveSource('x', execFileSync('tar', ['-cC', root, '.']), [], false);
  expect(contents(source).files).toEqual({ 'a.md': 'Text.', 'b.md': 'Text.' });
});

test.each([
  [['acme-1.0/src/a.c', '__MACOSX/x', '.DS_Store'], [], 'acme-1.0/'],
  [['commands/a.md', 'commands/README.md'], [], ''],
  [['src/commands/a.json'], [], ''],
  [['src/LICENSE', 'src/docs/a.md'], [], 'src/'],
  [['commands/commands/a.md'], [], 'commands/'],
  [['website/docs/a.md'], ['website/docs'], ''],
  [['content/docs/a.md'], ['docs'], 'content/'],
  [['a/x', 'b/x'], [], ''],
])('the wrapper of %j, with %j named, is %j', (paths, named, wrapper) => {
  expect(wrapperOf(paths, named, false)).toBe(wrapper);
});
