import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cmdref } from '../support/cli.ts';
import { folder, put, readPage, snapshot } from '../support/files.ts';
import { repository } from '../support/git.ts';
import { httpServer } from '../support/http.ts';
import { errorsOf, generated, source } from '../support/reference.ts';

function cloned() {
  const repo = repository(source({ 'commands/a.md': 'one' }));
  const cacheDir = folder();
  const run = (more = {}) => generated({ clone: true, repo: repo.url, cacheDir, ...more });
  const clone = () => join(cacheDir, 'cmdref-clones', readdirSync(join(cacheDir, 'cmdref-clones'))[0]);
  return { repo, run, clone, text: async (more) => (await run(more)).page('a').body };
}

test('a clone is shallow, and follows new commits and a force-push', async () => {
  const { repo, text, clone } = cloned();
  expect(await text()).toBe('one');
  repo.commit({ 'commands/a.md': 'two' });
  expect(await text()).toBe('two');
  repo.commit({ 'commands/a.md': 'rewritten' }, '--amend');
  expect(await text()).toBe('rewritten');
  expect(execFileSync('git', ['-C', clone(), 'rev-list', '--count', 'HEAD'], { encoding: 'utf8' })).toBe(
    '1\n',
  );
});

test('--ref takes a branch, a tag, a moved tag, and a full or short commit', async () => {
  const { repo, text } = cloned();
  repo.git('tag', '-am', 'Tag', 'v1');
  repo.git('checkout', '-qb', 'next/major');
  repo.commit({ 'commands/a.md': 'next' });
  repo.git('checkout', '-q', 'trunk');
  repo.commit({ 'commands/a.md': 'two' });
  const texts = [];
  for (const ref of ['next/major', 'v1', repo.first, repo.first.slice(0, 8), undefined])
    texts.push(await text({ ref }));
  repo.git('tag', '-f', 'v1');
  expect([...texts, await text({ ref: 'v1' })]).toEqual(['next', 'one', 'one', 'one', 'two', 'two']);
});

test.each(['nope', 'abcdef12'])('a ref that does not exist is named: %s', async (ref) => {
  expect(await errorsOf(cloned().run({ ref }))).toMatchObject([
    { message: `The repository has no branch, tag or commit "${ref}".` },
  ]);
});

test('a damaged cache is cloned again', async () => {
  const { text, clone } = cloned();
  await text();
  put(clone(), { '.git/index.lock': '', '.git/shallow.lock': '', 'commands/a.md': 'scribble' });
  expect(await text()).toBe('one');
});

test('a symbolic link in the repository does not lead out of it', async () => {
  const { repo, run } = cloned();
  repo.git('rm', '-q', 'commands/a.md');
  symlinkSync(join(folder({ secret: 'secret' }), 'secret'), join(repo.root, 'commands/a.md'));
  repo.commit({});
  const { page, warnings } = await run();
  expect([page('a').body, warnings.map(({ id }) => id)]).toEqual([
    'The first.\n',
    ['skipped-file', 'missing-page'],
  ]);
});

test('a hosted clone names its repository, default branch and file, and no password', async () => {
  const { repo } = cloned();
  const [output, url] = [folder(), 'https://me:s3cret@git.invalid/acme/docs.git'];
  const env = {
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: `url.${repo.url}.insteadOf`,
    GIT_CONFIG_VALUE_0: url,
  };
  const result = await cmdref(['generate', '--repo', url, '-o', output], { env });
  expect(readPage(output, 'a').data).toMatchObject({
    github_repo: 'https://git.invalid/acme/docs',
    github_branch: 'trunk',
    github_path: 'commands/a.md',
  });
  expect(JSON.stringify([result, snapshot(output)])).not.toContain('s3cret');
});

test.each(['', 'me:s3cret@'])(
  'a server that wants a password fails at once, and gets no token (%s)',
  async (user) => {
    const { port, requests } = await httpServer((_, response) =>
      response.writeHead(401, { 'www-authenticate': 'Basic realm="x"' }).end(),
    );
    const { status, stderr } = await cmdref(
      ['generate', '-c', '--repo', `http://${user}127.0.0.1:${port}/x.git`],
      { env: { GITHUB_TOKEN: 'ghp_t0ken', GIT_ASKPASS: 'cat' } },
    );
    expect({ status, stderr }).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('needs credentials'),
    });
    expect(stderr).not.toMatch(/s3cret|t0ken/);
    expect(
      requests.map(({ headers }) => atob(headers.authorization?.split(' ')[1] ?? '')).join(),
    ).not.toContain('t0ken');
  },
);

test('with no network, the error points to --local and --sample', async () => {
  const { url, close } = await httpServer(() => {});
  close();
  expect(await errorsOf(generated({ clone: true, repo: `${url}/x.git` }))).toMatchObject([
    { message: expect.stringContaining('network'), hint: expect.stringMatching(/--local.*--sample/) },
  ]);
});

test('a repository or ref cannot smuggle in a command', async () => {
  const mark = join(folder(), 'ran');
  for (const options of [
    { repo: `--upload-pack=touch ${mark}` },
    { repo: `ext::touch ${mark}` },
    { repo: cloned().repo.url, ref: `--upload-pack=touch ${mark}` },
  ]) {
    expect(await errorsOf(generated({ clone: true, ...options }))).toHaveLength(1);
  }
  expect(existsSync(mark)).toBe(false);
});

test.each([
  ['release/7.0', '', 'commands/a.md'],
  ['release/7.0', '/web', 'web/commands/a.md'],
  ['trunk', '', 'commands/a.md'],
])("GitHub's /tree/%s%s is cloned as a ref and a folder", async (ref, inner, path) => {
  const repo = repository(source());
  repo.git('checkout', '-qb', 'release/7.0');
  repo.commit({ 'web/commands.json': { A: {} }, 'web/commands/a.md': 'Text.' });
  const address = 'https://github.com/acme/docs';
  const env = {
    GIT_ALLOW_PROTOCOL: 'file',
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: `url.${repo.url}.insteadOf`,
    GIT_CONFIG_VALUE_0: address,
  };
  const output = folder();
  const args = ['generate', '--repo', `${address}/tree/${ref}${inner}`, '-o', output];
  expect(await cmdref(args, { env })).toMatchObject({ status: 0 });
  expect(readPage(output, 'a').data).toMatchObject({
    github_repo: address,
    github_branch: ref,
    github_path: path,
  });
});
