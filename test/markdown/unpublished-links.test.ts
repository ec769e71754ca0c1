import { expect, test } from 'vitest';
import { folder, put } from '../support/files.ts';
import { repository } from '../support/git.ts';
import { generated, source } from '../support/reference.ts';

const files = {
  'commands/a.md': '[a](../LICENSE#L2) [b](../src/) [c](../later.md) [d](../new.c) [e](../none.c)',
  LICENSE: 'Ours.',
  'src/jar.c': '',
  'later.md': '---\ndraft: true\n---\nSoon.',
};

test('a link to a file that the site lacks goes to its host, unless it is a draft or is not there', async () => {
  const { root: local, git } = repository(source(files));
  put(local, { 'new.c': '' });
  const options = { local, upstream: 'none', cacheDir: folder() };
  const unhosted = await generated(options);
  expect(unhosted.page('a').body.trim()).toBe('a b c d e');
  expect(unhosted.warnings.map(({ message }) => message)).toContain(
    'The link ../LICENSE#L2 leads to LICENSE, which is no part of the site, so it becomes plain text.',
  );

  git('remote', 'add', 'origin', 'https://github.com/acme/jars.git');
  const { page, warnings } = await generated(options);
  const host = 'https://github.com/acme/jars/blob/trunk';
  expect(page('a').body.trim()).toBe(`[a](${host}/LICENSE#L2) [b](${host}/src) c d e`);
  expect(warnings.map(({ message }) => /leads to ([^,]*)/.exec(message)?.[1]).sort()).toEqual([
    'later.md',
    'new.c',
    'nothing in the source',
  ]);
});
