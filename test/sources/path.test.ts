import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cmdref } from '../support/cli.ts';
import { folder, put } from '../support/files.ts';
import { repository } from '../support/git.ts';
import { httpServer, serveFolder } from '../support/http.ts';
import { built, errorsOf, generated, loaded } from '../support/reference.ts';

const project = () =>
  repository(
    folder({
      LICENSE: 'MIT License\n\nCopyright (c) 2020 Acme',
      'one/commands.json': { OTHER: {} },
      'web/two/commands.json': { A: {} },
      'web/two/commands/a.md': 'Text.',
    }),
  );

async function served(make) {
  const out = folder();
  make(out);
  return (await httpServer(serveFolder(out))).url;
}

const archive =
  (name, ...more) =>
  async ({ git }) => {
    const url = await served((out) => git('archive', ...more, '-o', join(out, name), 'HEAD'));
    return { remote: true, repo: `${url}/${name}` };
  };

const KINDS = {
  'a folder': ({ root }) => ({ local: root }),
  'a clone': ({ url }) => ({ repo: url }),
  'a tar': archive('x.tar.gz', '--prefix=docs/'),
  'a zip': archive('x.zip'),
  'a plain URL': async ({ root }) => ({ remote: true, repo: (await httpServer(serveFolder(root))).url }),
};

test.each(Object.keys(KINDS))('--path picks a folder of %s, with the licence at its top', async (kind) => {
  const { commands, credits } = await loaded({ ...(await KINDS[kind](project())), path: './web/two/' });
  expect(commands).toMatchObject([{ name: 'A', page: { text: 'Text.' } }]);
  expect(credits).toMatchObject([{ license: 'MIT', copyright: '2020 Acme' }]);
});

test('links to the source start at the top of the repository', async () => {
  const { root, git } = project();
  git('remote', 'add', 'origin', 'https://example.com/acme/server.git');
  const { html } = await built({ local: root, path: 'web/two' });
  expect(html('commands/a')).toContain('https://example.com/acme/server/blob/trunk/web/two/commands/a.md');
});

test.each([
  ['web/tow', 'The source has no files in a folder "web/tow". The folders in web are: web/two.'],
  ['x/y', 'The source has no files in a folder "x/y". The folders at its top are: one, web.'],
  ['LICENSE', '"LICENSE" is a file, and a folder is needed. The folders at its top are: one, web.'],
  ['one/../..', '--path must be a folder within the source, such as docs.'],
])('--path %s is an error', async (path, message) => {
  expect(await errorsOf(generated({ repo: project().url, path }))).toMatchObject([{ message }]);
});

test('--path cannot leave the source through a link', async () => {
  const root = folder({ 'a/x': '' });
  execFileSync('ln', ['-s', join(project().root, 'one'), join(root, 'out')]);
  expect(await errorsOf(generated({ local: root, path: 'out' }))).toMatchObject([{ id: 'source' }]);
});

test('the default source is named, and so is --local . in a folder that looks like a reference', async () => {
  const redirected = (url) => ({
    GIT_ALLOW_PROTOCOL: 'file',
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: `url.${url}.insteadOf`,
    GIT_CONFIG_VALUE_0: 'https://github.com/redis/redis-doc',
  });
  const run = (cwd, url) => cmdref(['generate', '--cache-dir', folder()], { cwd, env: redirected(url) });
  const { url } = repository(folder({ 'commands.json': { A: {} } }));
  const cwd = folder({ 'projects/x/commands.json': {} });

  const elsewhere = await run(cwd, url);
  expect(elsewhere.status).toBe(0);
  expect(elsewhere.stderr).toContain('Cloning https://github.com/redis/redis-doc, the default source');
  expect(elsewhere.stderr).not.toContain('--local .');

  const own = put(folder(), { 'website/docs/commands/group/x.a.mdx': '' });
  expect(await run(own, url)).toMatchObject({ status: 0, stderr: expect.stringContaining('--local .') });
  expect((await run(own, `${url}-gone`)).stderr).toMatch(/hint: No source was given.*--local \./);
});
