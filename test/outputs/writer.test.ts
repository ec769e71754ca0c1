import { existsSync, renameSync, rmSync, statSync, symlinkSync, watch } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { build, generate } from '../../src/pipeline/verbs/build.ts';
import { clean } from '../../src/pipeline/verbs/clean.ts';
import { cmdref, startCmdref } from '../support/cli.ts';
import { filesIn, folder, put, read, snapshot } from '../support/files.ts';
import { repository } from '../support/git.ts';
import { built, errorsOf, generated, source } from '../support/reference.ts';

const MANIFEST = '.cmdref-manifest.json';
const run = (local, output, more = {}) => generate({ config: false, local, output, ...more });

test('pages of removed commands go, and hand-written files stay', async () => {
  const { output } = await generated({ local: source({}, { OLD: {}, OLDER: {} }) });
  put(output, { 'intro.md': 'mine', 'old/notes.md': 'mine' });
  await run(source(), output);
  expect(filesIn(output)).toEqual([
    MANIFEST,
    'a/index.md',
    'a/syntax-diagram.svg',
    'b/index.md',
    'b/syntax-diagram.svg',
    'get/index.md',
    'get/syntax-diagram.svg',
    'intro.md',
    'old/notes.md',
  ]);
  expect(existsSync(join(output, 'older'))).toBe(false);
});

test("a removed command's page is kept if someone changed it", async () => {
  const { output } = await generated({ local: source({}, { OLD: {} }) });
  put(output, { 'old/index.md': 'my work' });
  expect((await run(source(), output)).diagnostics).toMatchObject([{ id: 'edited-output' }]);
  expect(read(output, 'old/index.md')).toBe('my work');
});

test('line ends that git changed are no edit, and a real edit still is', async () => {
  const { output } = await generated({ local: source({}, { OLD: {} }) });
  const checkout = join(folder(), 'checkout');
  repository(output).git('clone', '-q', '-c', 'core.autocrlf=true', '.', checkout);
  expect(read(checkout, 'a/index.md')).toContain('\r\n');
  const local = source({ 'commands/b.md': 'New.' });
  expect(await run(local, checkout)).toMatchObject({
    diagnostics: [],
    outputs: [{ written: 1, removed: 2 }],
  });
  put(checkout, { 'a/index.md': `${read(checkout, 'a/index.md')}Mine.\r\n` });
  expect((await run(local, checkout)).diagnostics).toMatchObject([{ id: 'edited-output' }]);
});

test('a hand-written file in the way stops the run, and nothing changes', async () => {
  const output = folder({ 'a/index.md': 'mine' });
  expect(await errorsOf(run(source(), output))).toMatchObject([
    { id: 'output', file: expect.stringMatching(/a\/index\.md$/) },
  ]);
  expect(snapshot(output)).toEqual({ 'a/index.md': 'mine' });
});

test('pages of the generator that cmdref replaces are taken over', async () => {
  const output = folder({ 'a/index.md': "---\nsyntax_fmt: A\nsyntax_str: ''\ntitle: A\n---\nOld" });
  await run(source(), output);
  expect(read(output, 'a/index.md')).toContain('Text.');
});

test('unchanged files are not written again, and damaged ones are', async () => {
  const local = source();
  const { output } = await generated({ local });
  const [before, stamp] = [snapshot(output), statSync(join(output, 'get/index.md')).ctimeMs];
  rmSync(join(output, 'a/index.md'));
  put(output, { 'b/index.md': 'damaged' });
  expect((await run(local, output)).outputs).toMatchObject([{ written: 2 }]);
  expect(snapshot(output)).toEqual(before);
  expect(statSync(join(output, 'get/index.md')).ctimeMs).toBe(stamp);
});

test('a run that fails leaves both outputs as they were', async () => {
  const [local, output, site] = [source(), folder(), folder()];
  await build({ config: false, local, output, site });
  put(site, { 'commands/new/index.html': 'mine' });
  const before = [snapshot(output), snapshot(site)];
  await errorsOf(
    build({ config: false, local: source({ 'commands/a.md': 'Changed.' }, { NEW: {} }), output, site }),
  );
  await errorsOf(
    build({
      config: false,
      local: source({ 'commands/a.md': 'Changed.', 'commands/b.md': '---\n[\n---\n' }),
      output,
      site,
    }),
  );
  expect([snapshot(output), snapshot(site)]).toEqual(before);
});

test('nothing is written or removed through a symbolic link', async () => {
  const { output } = await generated({ local: source({}, { OLD: {} }) });
  const outside = folder();
  for (const slug of ['a', 'old']) {
    renameSync(join(output, slug), join(outside, slug));
    symlinkSync(join(outside, slug), join(output, slug));
  }
  const before = snapshot(outside);
  expect(await errorsOf(run(source({ 'commands/a.md': 'Changed.' }), output))).toMatchObject([
    { id: 'output' },
  ]);
  await run(source(), output);
  expect(snapshot(outside)).toEqual(before);
});

test.each(['output', 'site'])(
  '--%s is refused if it is the source, holds it, or is its pages',
  async (option) => {
    const root = folder({ 'ref/commands.json': { A: {} }, 'ref/commands/a.md': 'x' });
    const alias = join(folder(), 'alias');
    symlinkSync(root, alias);
    const before = snapshot(root);
    for (const target of [root, join(root, 'ref'), join(root, 'ref/commands'), alias]) {
      expect(
        await errorsOf(build({ config: false, local: join(root, 'ref'), site: folder(), [option]: target })),
      ).toMatchObject([{ id: 'output' }]);
    }
    expect(snapshot(root)).toEqual(before);
  },
);

test('an output that cannot be made is one error', async () => {
  expect(await errorsOf(run(source(), join(folder({ file: '' }), 'file/out')))).toMatchObject([
    { message: expect.stringMatching(/file is a file/) },
  ]);
});

test('an error in writing names its own output, and no folder is left that the run made', async () => {
  const root = folder({ 'a/.cmdref-manifest.json/x': '' });
  const options = { config: false, local: source(), output: join(root, 'a'), site: join(root, 'z/site') };
  expect(await errorsOf(build(options))).toMatchObject([
    { file: expect.stringMatching(/\/a$/), message: expect.stringContaining('EISDIR') },
  ]);
  expect(existsSync(join(root, 'z'))).toBe(false);
});

test('an output inside the source is not read back as source', async () => {
  const local = source();
  const options = { config: false, local, site: join(local, 'docs/built') };
  await build(options);
  expect(await build(options)).toMatchObject({ guides: 1, outputs: [{ written: 0 }] });
});

test('clean removes what cmdref wrote and nothing else', async () => {
  const [output, site, cacheDir] = [
    folder({ 'mine.md': 'x' }),
    join(folder(), 'site'),
    folder({ 'other-tool': 'x' }),
  ];
  await build({ config: false, local: source(), output, site, cacheDir });
  await clean({ config: false, output, site, cacheDir });
  expect([filesIn(output), existsSync(site), filesIn(cacheDir)]).toEqual([
    ['mine.md'],
    false,
    ['other-tool'],
  ]);
});

test('clean removes man pages too', async () => {
  const [cwd, cache] = [folder(), ['--cache-dir', folder()]];
  expect(await cmdref(['man', '-l', source(), ...cache], { cwd })).toMatchObject({ status: 0 });
  await cmdref(['clean', ...cache], { cwd });
  expect(filesIn(cwd)).toEqual([]);
});

describe('the manifest', () => {
  // Format 1 as it was released. Every later cmdref must read it.
  const STORED = '{"version": 1, "files": {"old/index.md": "2d711642b726b04401627ca9fbac32f5"}}';

  test('of format 1 opens', async () => {
    const output = folder({ [MANIFEST]: STORED, 'old/index.md': 'x' });
    expect((await run(source(), output)).outputs).toMatchObject([{ removed: 1 }]);
  });

  test.each([
    [STORED.replace('1,', '2,'), /newer cmdref/],
    [STORED.replace('old/', '../'), /damaged/],
    ['{', /damaged/],
  ])('%s is refused', async (manifest, message) => {
    expect(await errorsOf(run(source(), folder({ [MANIFEST]: manifest })))).toMatchObject([
      { message: expect.stringMatching(message) },
    ]);
  });
});

describe('a run that is stopped', () => {
  const many = (text) =>
    folder({
      'commands.json': Object.fromEntries(
        Array.from({ length: 1500 }, (_, n) => [`C${n}`, { summary: text }]),
      ),
    });
  const pages = (output) =>
    Object.entries(snapshot(output)).filter(([path]) => !/^\.cmdref-(staging|lock)/.test(path));

  async function interrupted(signal, watched) {
    const { output } = await generated({ local: many('old') });
    const [before, local] = [pages(output), many('new')];
    const { child, done } = startCmdref(['generate', '-l', local, '-o', output]);
    const watcher = watch(
      join(output, watched),
      (_, name) => name?.startsWith('.cmdref-lock') || child.kill(signal),
    );
    await done;
    watcher.close();
    return {
      output,
      local,
      before,
      after: pages(output),
      expected: pages((await generated({ local })).output),
    };
  }

  test('by SIGKILL while it stages files leaves one whole output', async () => {
    const { before, after, expected } = await interrupted('SIGKILL', '.');
    expect([before, expected]).toContainEqual(after);
  });

  test('by SIGTERM while it stages files leaves the output as it was, with nothing staged', async () => {
    const { output, before } = await interrupted('SIGTERM', '.');
    expect(Object.entries(snapshot(output))).toEqual(before);
    expect(existsSync(join(output, '.cmdref-staging'))).toBe(false);
  });

  test('by SIGTERM while it moves files finishes the move first', async () => {
    const { after, expected } = await interrupted('SIGTERM', 'c0');
    expect(after).toEqual(expected);
  });

  test('by SIGKILL while it moves files leaves every file whole, and the next run completes it', async () => {
    const { output, local, before, after, expected } = await interrupted('SIGKILL', 'c0');
    expect(
      after.filter(([, text], index) => text !== before[index][1] && text !== expected[index][1]),
    ).toEqual([]);
    expect(await cmdref(['generate', '-l', local, '-o', output, '--strict'])).toMatchObject({ status: 0 });
    expect(Object.entries(snapshot(output))).toEqual(expected);
  });
});

test('runs into one folder take turns, even with a cache each', async () => {
  const [local, site] = [source(), join(folder(), 'site')];
  const results = await Promise.all(
    [1, 2, 3].map(() => cmdref(['build', '-l', local, '--site', site, '--cache-dir', folder()])),
  );
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(snapshot(site)).toEqual(snapshot((await built({ local })).site));
});
