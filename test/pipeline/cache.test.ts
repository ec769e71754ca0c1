import { cpSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../src/pipeline/verbs/build.ts';
import { FEWEST_PAGES_TO_SHARE } from '../../src/pipeline/threads/second-thread.ts';
import { BIN, start } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { filesIn, folder, put, read, snapshot } from '../support/files.ts';
import { cliBlock } from '../support/redis.ts';
import { key, source } from '../support/reference.ts';

test('after every kind of change, a cached build is byte for byte a cold one, with the same diagnostics', async () => {
  const local = source({
    'commands/a.md': `[n](b.md#notes) [g](/topics/g) \`NEW\` @integer-reply ![p](p.png)\n\n${cliBlock('A k')}`,
    'commands/p.png': 'one',
    'docs/g.md': '---\naliases: [/topics/g]\n---\n```xml\n<script>let a</script>\n```\n\n```js\nlet a\n```',
  });
  const extra = folder({ 'logo.svg': '<svg/>' });
  const metadata = JSON.parse(read(local, 'commands.json'));
  const recording = { page: '/commands/a/', server: 'X 1', calls: ['A k'], replies: ['OK'] };
  const options = { config: false, local, examplesFile: join(extra, 'examples.json') };
  const changes = {
    nothing: () => {},
    'nothing again': () => {},
    'a page': () => put(local, { 'commands/get.md': 'Now `A`.' }),
    'a page, to text of the same length': () => put(local, { 'commands/get.md': 'Now `B`.' }),
    'an anchor that another page links to': () => put(local, { 'commands/b.md': '## Renamed' }),
    'a summary': () =>
      put(local, {
        'commands.json': Object.assign(metadata, {
          B: { summary: 'Other.', group: 'string', arguments: [key] },
        }),
      }),
    'a new command': () =>
      put(local, { 'commands.json': Object.assign(metadata, { NEW: { group: 'string' } }) }),
    'a new protocol page': () => put(local, { 'docs/protocol.md': '## RESP Integers' }),
    'a moved alias': () => put(local, { 'docs/g.md': 'x', 'docs/h.md': '---\naliases: [/topics/g]\n---\n' }),
    'an image': () => put(local, { 'commands/p.png': 'two' }),
    'a licence': () => put(local, { LICENSE: 'MIT License' }),
    'recorded output': () => put(extra, { 'examples.json': { version: 1, examples: [recording] } }),
    'a removed page': () => rmSync(join(local, 'commands/b.md')),
    'the title': () => (options.title = 'Other'),
    'the base': () => (options.base = '/ref'),
    'the origin': () => (options.url = 'https://example.com'),
    'a logo': () => (options.logo = join(extra, 'logo.svg')),
    "the logo's bytes": () => put(extra, { 'logo.svg': '<svg></svg>' }),
    'no guides': () => (options.guides = false),
    'no upstream': () => (options.upstream = 'none'),
    'a subset': () => (options.only = 'A,NEW'),
  };
  const run = async (root) => {
    const { diagnostics } = await build({
      ...options,
      site: join(root, 'site'),
      output: join(root, 'md'),
      cacheDir: join(root, 'cache'),
    });
    return [diagnostics, snapshot(join(root, 'site')), snapshot(join(root, 'md'))];
  };
  const kept = folder();
  for (const [name, change] of Object.entries(changes)) {
    change();
    expect(await run(kept), name).toEqual(await run(folder()));
  }
});

test('a build on two threads is byte for byte one on a single core', async () => {
  const commands = Array.from({ length: 3 * FEWEST_PAGES_TO_SHARE }, (_, index) => [
    `C${index}`,
    { summary: `Number ${index}.`, group: `g${index % 9}`, arguments: [key] },
  ]);
  const local = source({}, Object.fromEntries(commands));
  const siteBy = async (program, ...before) => {
    const site = folder();
    const args = [...before, BIN, 'build', '--local', local, '--site', site];
    expect(await start(program, args).done).toMatchObject({ status: 0 });
    return snapshot(site);
  };
  const [, core] = /Cpus_allowed_list:\s*(\d+)/.exec(read('/proc/self/status'))!;
  expect(await siteBy(process.execPath)).toEqual(await siteBy('taskset', '-c', core, process.execPath));
});

test("one page's edit leaves other pages' files alone, with or without the cache", async () => {
  const options = { config: false, local: source(), site: folder(), cacheDir: folder() };
  const times = () =>
    filesIn(options.site).map((path) => `${path} ${statSync(join(options.site, path)).ctimeMs}`);
  await build(options);
  const before = times();
  await build({ ...options, cacheDir: folder() });
  expect(times()).toEqual(before);
  put(options.local, { 'commands/a.md': 'Edited.' });
  await build(options);
  const touched = times().filter((entry) => !before.includes(entry) && !entry.startsWith('search/'));
  expect(touched.map((entry) => entry.split(' ')[0])).toEqual([
    '.cmdref-manifest.json',
    'commands/a.json',
    'commands/a.md',
    'commands/a/index.html',
    'llms-full.txt',
  ]);
});

test('a damaged cache costs only time', async () => {
  const options = { config: false, local: source(), site: folder(), cacheDir: folder() };
  await build(options);
  const before = snapshot(options.site);
  put(options.cacheDir, Object.fromEntries(filesIn(options.cacheDir).map((path) => [path, '{"cut'])));
  await build(options);
  expect(snapshot(options.site)).toEqual(before);
});

test.each([
  ["cmdref's version", 'cmdref/package.json'],
  ['an update of its dependencies', 'node_modules/.package-lock.json'],
])('nothing cached outlives %s', async (_, record) => {
  const app = folder({ 'node_modules/.package-lock.json': '{"version": "1"}' });
  const [install, local, cwd] = [
    join(app, 'cmdref'),
    source({ 'commands/a.md': '@return\n\nText.' }),
    folder(),
  ];
  for (const path of ['lib', 'package.json'])
    cpSync(join(ROOT, path), join(install, path), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(install, 'node_modules'));
  const run = () =>
    start(process.execPath, [join(install, 'lib/cli.js'), 'build', '-l', local], { cwd }).done;
  await run();
  // The next version words a heading and the footer differently.
  for (const path of filesIn(install).filter((name) => /^lib\/.*js$/.test(name))) {
    const next = read(install, path)
      // The bundler breaks a long line with a backslash, even within a string.
      .replace(/(?<!\\)\\\n/g, '')
      .replace(/"@return",\s*"Return"/, '"@return", "Answer"')
      .replace('Built with', 'Made with');
    put(install, { [path]: next });
  }
  put(app, { [record]: read(app, record).replace(/"version": "/, '$&9') });
  await run();
  expect(read(cwd, 'dist/commands/a/index.html')).toMatch(/Answer[^]*Made with/);
});
