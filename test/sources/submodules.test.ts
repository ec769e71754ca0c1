import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { hostedFile } from '../../src/sources/source.ts';
import { submoduleAddress } from '../../src/sources/submodules.ts';
import { folder } from '../support/files.ts';
import { repository } from '../support/git.ts';
import { httpServer, serveFolder } from '../support/http.ts';
import { generated } from '../support/reference.ts';

function project() {
  const pages = repository(folder({ 'a.md': 'One.' }));
  const server = repository(folder({ 'commands.json': { A: {} } }));
  const add = (url, path) =>
    server.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', url, path);
  add(`../${basename(pages.root)}`, 'commands');
  add(pages.url, 'deps/docs');
  server.git('config', '-f', '.gitmodules', 'submodule.deps/docs.url', 'file:///gone');
  server.git('config', '-f', '.gitmodules', 'submodule.commands.update', '!false');
  server.commit({});
  return { pages, server };
}

const skipped = ({ warnings }) => warnings.filter(({ id }) => id === 'skipped-file');

test('a clone fetches its pages at the recorded commit, and no dependency', async () => {
  const { pages, server } = project();
  const options = { repo: server.url, cacheDir: folder() };
  pages.commit({ 'a.md': 'Two.' });
  const first = await generated(options);
  expect([first.page('a').body, first.warnings]).toEqual(['One.', []]);

  server.git('-C', 'commands', 'pull', '-q');
  server.commit({});
  expect((await generated(options)).page('a').body).toBe('Two.');

  server.git('config', '-f', '.gitmodules', 'submodule.commands.url', 'file:///gone');
  server.commit({});
  const failed = await generated(options);
  expect(skipped(failed)).toMatchObject([
    { file: `${server.url}/commands`, message: expect.stringContaining('not fetched') },
  ]);
  expect(failed.page('a').body).not.toContain('Two.');
});

test('an empty submodule in a folder or an archive is a warning', async () => {
  const { server } = project();
  const out = folder();
  server.git('clone', '-q', server.url, join(out, 'copy'));
  server.git('archive', '--prefix=r/', '-o', join(out, 'x.tar'), 'HEAD');
  const { url } = await httpServer(serveFolder(out));
  for (const options of [{ local: join(out, 'copy') }, { remote: true, repo: `${url}/x.tar` }]) {
    expect(skipped(await generated(options))).toMatchObject([
      { file: expect.stringMatching(/\/commands$/), message: expect.stringContaining('submodule is empty') },
    ]);
  }
});

test.each([
  ['../docs.git', 'https://example.com/a/b.git', 'https://example.com/a/docs.git'],
  ['../docs.git', 'git@example.com:a/b.git', 'git@example.com:a/docs.git'],
  ['git@example.org:c/d', 'https://example.com/a/b', 'git@example.org:c/d'],
  ['/srv/docs', 'file:///srv/b', '/srv/docs'],
  ['/srv/docs', 'https://example.com/a/b', undefined],
  ['file:///srv/docs', 'git@example.com:a/b', undefined],
  ['docs', 'https://example.com/a/b', undefined],
  ['ext::true', 'file:///srv/b', undefined],
  ['ssh://-x/y', 'file:///srv/b', undefined],
])('the submodule %s of %s is fetched from %s', (url, parent, address) => {
  expect(submoduleAddress(url, parent)).toBe(address);
});

test("a submodule's page links to its own repository", () => {
  const mounts = [{ prefix: 'docs/commands/', repo: 'https://example.com/pages', commit: 'abc' }];
  const hosting = {
    repo: 'https://example.com/server',
    branch: 'trunk',
    prefix: 'docs/',
    untracked: [],
    mounts,
  };
  expect(hostedFile({ hosting }, 'commands/a.md')).toEqual({
    repo: mounts[0].repo,
    branch: 'abc',
    path: 'a.md',
  });
});
