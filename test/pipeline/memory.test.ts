// What a build remembers of each page, seen through edits that could leave it stale.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { loadEntries } from '../../src/cache/memory-file.ts';
import { build, write } from '../../src/pipeline/verbs/build.ts';
import { check } from '../../src/pipeline/verbs/check.ts';
import { inspect } from '../../src/pipeline/verbs/inspect.ts';
import { createSearch } from '../../src/pipeline/verbs/search.ts';
import { FEWEST_PAGES_TO_SHARE } from '../../src/pipeline/threads/second-thread.ts';
import { BIN, cmdref, start } from '../support/cli.ts';
import { folder, put, read, snapshot } from '../support/files.ts';
import { key, source, token } from '../support/reference.ts';

const page = (name, more = '', text = '') =>
  `---\ntitle: ${name}\ngroup: jars\nsyntax_fmt: ${name} key [DRY]\n${more}---\nActs on a jar.\n\n${text}\n`;

const mapping = (signature) => ({
  'data/command-api-mapping/JAR.PUT.json': { api_calls: { jedis: [{ signature }] } },
});

async function outcome(options, root) {
  const targets = { markdown: join(root, 'md'), site: join(root, 'site'), snapshot: join(root, 'astro') };
  const cached = { ...options, cacheDir: join(root, 'cache') };
  const { diagnostics } = await write(cached, () => targets);
  const answers = [
    await check(cached),
    await inspect(cached),
    ['jar', 'pickle', 'only looks', 'jar_size', 'DRY'].map(await createSearch(cached)),
  ];
  return [diagnostics, JSON.stringify(answers), ...Object.values(targets).map((target) => snapshot(target))];
}

test('an edit that reaches other pages gives the files and answers that a cold run does', async () => {
  const metadata = '{"JAR.OLD": {\n"summary": "Old.",\n"sumary": "x"}}';
  const local = folder({
    'commands.json': metadata,
    'commands/jar.put.md': page('JAR.PUT', '', '## Options\n\n- `DRY`: changes nothing.'),
    'commands/jar.add.md': page('JAR.ADD', '', 'See `JAR.PUT` for more details.'),
    'commands/jar.get.md': page('JAR.GET', '', '{{< embed-md "part.md" >}}'),
    'embeds/part.md': '## Return\n\nInteger reply: a count.',
    'docs/more.md': '# More\n\nNothing yet.',
  });
  const changes = {
    nothing: {},
    'a page that lends an explanation': {
      'commands/jar.put.md': page('JAR.PUT', '', '## Options\n\n- `DRY`: only looks.'),
    },
    'a page that borrowed one': { 'commands/jar.add.md': page('JAR.ADD') },
    'an included file': {
      'embeds/part.md': '## Return\n\nArray reply: the items.\n\n- `jar_size`: its size.',
    },
    'a line above a faulty key': { 'commands.json': metadata.replace('\n', '\n\n') },
    'a deprecation': { 'commands/jar.add.md': page('JAR.ADD', 'deprecated_since: 2.0.0\n') },
    'a keyword for search': { 'commands/jar.add.md': page('JAR.ADD', 'keywords: [pickle]\n') },
    'a number that JSON lacks': { 'commands/jar.add.md': page('JAR.ADD', 'odds: !!float .inf\n') },
    'a command in a guide': {
      'docs/more.md': '# Commands\n\n## JAR.DEL\n\n```\nJAR.DEL key\n```\n\nDeletes a jar.',
    },
    "a client's method": mapping('putJar(key)'),
    'its new name': mapping('stow(key)'),
    'a draft': { 'commands/jar.put.md': page('JAR.PUT', 'draft: true\n') },
    'an unlisted page': { 'commands/jar.put.md': page('JAR.PUT', 'unlisted: true\n') },
  };
  const kept = folder();
  for (const [name, files] of Object.entries(changes)) {
    put(local, files);
    const options = { config: false, local };
    expect(await outcome(options, kept), name).toEqual(await outcome(options, folder()));
  }
});

test("clients' methods that a build did not open are still written, and still watched", async () => {
  const local = folder({ 'commands/jar.put.md': page('JAR.PUT'), ...mapping('putJar(key)') });
  const options = { config: false, local, site: folder(), cacheDir: folder() };
  // Only a file that is two seconds old is trusted by its times.
  await sleep(2100);
  await build(options);
  const written = read(options.site, 'clients/jar.put.json');
  expect(written).toContain('putJar(key)');

  rmSync(join(options.site, 'clients/jar.put.json'));
  await build(options);
  expect(read(options.site, 'clients/jar.put.json')).toBe(written);

  put(local, mapping('stowIt(key)'));
  await build(options);
  expect(read(options.site, 'clients/jar.put.json')).toContain('stowIt(key)');
});

test.each([['check'], ['inspect'], ['search', 'first'], ['explain', 'A', 'k']])(
  '%s uses what its last run worked out, and works if it cannot save that',
  async (verb, ...words) => {
    const local = source({ 'commands/a.md': 'Text.\n\n```cli\nA\n```\n' });
    const cwd = folder({ 'blocked/cmdref-builds': '' });
    const run = (cache) => cmdref([verb, '--local', local, '--cache-dir', cache, ...words], { cwd });
    const { status, stdout } = await run('cache');
    const remembered = snapshot(join(cwd, 'cache'));
    expect([status, Object.keys(remembered)]).toEqual([0, [expect.stringMatching(/\.pages$/)]]);
    // Work that is done again is added to the file.
    expect(await run('cache')).toMatchObject({ status, stdout });
    expect(snapshot(join(cwd, 'cache'))).toEqual(remembered);
    expect(await run('blocked')).toMatchObject({ status, stdout });
  },
);

test('a damaged entry is not believed, though it is still JSON', async () => {
  const options = { config: false, local: source(), cacheDir: folder() };
  const before = await inspect(options);
  for (const [path, text] of Object.entries(snapshot(options.cacheDir))) {
    expect(text).toContain('The first.');
    put(options.cacheDir, { [path]: text.replaceAll('The first.', 'The worst.') });
  }
  expect(await inspect(options)).toEqual(before);
});

test("the work that one page's edit adds to the memory does not grow with the reference", async () => {
  const addedWith = async (count) => {
    const commands = Array.from({ length: count }, (_, index) => [
      `C${index}`,
      { group: 'g', arguments: [key, token('DRY')] },
    ]);
    const options = {
      config: false,
      local: source({}, Object.fromEntries(commands)),
      site: folder(),
      cacheDir: folder(),
    };
    const builds = join(options.cacheDir, 'cmdref-builds');
    const keys = () => {
      const file = readdirSync(builds).find((name) => name.endsWith('.pages'))!;
      return new Set(loadEntries(join(builds, file)).keys());
    };
    await build(options);
    const before = keys();
    put(options.local, { 'commands/c0.md': 'Edited.' });
    await build(options);
    return keys().difference(before).size;
  };
  const few = await addedWith(3);
  expect(few).toBeGreaterThan(0);
  expect(await addedWith(30)).toBe(few);
});

test('long files and links that need a host come out the same from the second thread', async () => {
  const section = (name) =>
    `## ${name}\n\n\`\`\`\n${name} key [DRY]\n\`\`\`\n\n${'See [it](../LICENSE) and `A`. '.repeat(20)}\n\n`;
  const files = Array.from({ length: FEWEST_PAGES_TO_SHARE }, (_, file) => [
    `commands/part-${file}.md`,
    file % 10 === 0
      ? Array.from({ length: 9 }, (_, index) => section(`JAR${file}.C${index}`)).join('')
      : section(`JAR${file}.C`),
  ]);
  const local = source({ ...Object.fromEntries(files), LICENSE: 'MIT License' });
  const git = (...args) => start('git', ['-C', local, ...args]).done;
  await git('init', '-b', 'main');
  await git('remote', 'add', 'origin', 'https://github.com/example/jars');
  await git('add', '.');
  await git('-c', 'user.name=t', '-c', 'user.email=t@example.com', 'commit', '-m', 't');
  const siteBy = async (program, ...before) => {
    const site = folder();
    const args = [...before, BIN, 'build', '--local', local, '--site', site];
    expect(await start(program, args).done).toMatchObject({ status: 0 });
    expect(read(site, 'commands/jar90.c8/index.html')).toContain('github.com/example/jars/blob/main/LICENSE');
    return snapshot(site);
  };
  const [, core] = /Cpus_allowed_list:\s*(\d+)/.exec(read('/proc/self/status'))!;
  expect(await siteBy(process.execPath)).toEqual(await siteBy('taskset', '-c', core, process.execPath));
});
