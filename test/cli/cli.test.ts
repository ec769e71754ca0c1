import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cmdref, start, startCmdref } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { filesIn, folder } from '../support/files.ts';
import { built, source } from '../support/reference.ts';

test('results go to standard output, and progress to standard error as plain lines', async () => {
  const cwd = folder();
  const { status, stdout, stderr } = await cmdref(['generate', '--local', source()], { cwd });
  expect({ status, stderr }).toEqual({
    status: 0,
    stderr: expect.stringMatching(/^Reading...\nRewriting...\nWriting...\nRead .+\n$/),
  });
  expect(stdout).toMatch(
    /^Built 3 commands in .+\nMarkdown: src\/content\/commands \(6 files, 6 written\)\n$/,
  );
  expect(existsSync(join(cwd, 'src/content/commands/get/index.md'))).toBe(true);
});

test('one run reports every problem, with file, line and hint, and no stack', async () => {
  const cwd = source(
    { 'commands/a.md': '---\nx: a: b\n---\n', 'commands/b.md': '\n@kiwi-reply' },
    { GET: { summary: 'x', arity: 'two' } },
  );
  const { status, stdout, stderr } = await cmdref(['generate', '-l', '.', '-o', 'out'], { cwd });
  expect({ status, stdout, wrote: existsSync(join(cwd, 'out')) }).toEqual({
    status: 1,
    stdout: '',
    wrote: false,
  });
  expect(stderr).toBe(`Reading...
Rewriting...
commands/b.md:2: warning: @kiwi-reply is not a known reply type, so it is not linked. [unknown-shortcut]
  hint: Use one such as @integer-reply, or put it in backticks.
commands.json:19: error: GET: arity must be a whole number. [invalid-metadata]
  hint: See ${ROOT}/docs/metadata.md.
commands/a.md:2:5: error: This is not valid YAML: bad indentation of a mapping entry. [invalid-front-matter]
  hint: Check the indentation, and quote values that hold ": " or start with a symbol.
Failed with 2 errors, 1 warning.
`);
});

test('many warnings of one kind are grouped, and --strict makes them fail the run', async () => {
  const local = source({ 'commands/a.md': Array.from({ length: 20 }, (_, n) => `@x${n}-reply`).join('\n') });
  const lenient = await cmdref(['generate', '-l', local]);
  expect([lenient.status, lenient.stderr.match(/warning:/g).length]).toEqual([0, 3]);
  expect(lenient.stderr).toContain('and 17 more');
  const cwd = folder();
  expect(await cmdref(['generate', '-l', local, '--strict'], { cwd })).toMatchObject({ status: 1 });
  expect(filesIn(cwd)).toEqual([]);
});

test("a source's control characters never reach the terminal", async () => {
  const { stderr } = await cmdref(['generate', '-l', source({ 'commands.json': { 'A\u001b[2J': {} } })]);
  expect(stderr).toContain('A\\x1b[2J');
});

test.each([
  [[]],
  [['bild']],
  [['build', '--nope']],
  [['build', '--local']],
  [['build', 'extra']],
  [['build', '--sample', '--clone']],
  [['build', '--sample', '--base', '../x']],
  [['serve', '--port', 'x']],
])('wrong usage exits 2: %j', async (args) => {
  expect(await cmdref(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/error|Usage/),
  });
});

test('a missing source exits 1 and is named', async () => {
  expect(await cmdref(['build', '-l', 'nope'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('nope: error: There is no such file or folder.'),
  });
});

test('--output_dir is accepted', async () => {
  const output = folder();
  await cmdref(['generate', '--local', source(), '--output_dir', output]);
  expect(filesIn(output)).toContain('a/index.md');
});

test('generate.sh builds the sample, keeps its Markdown, says how to view it, and cleans up', async () => {
  const cwd = folder();
  const script = (...args) => start(join(ROOT, 'generate.sh'), args, { cwd }).done;
  expect(await script('--sample')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/View it with: .*serve/),
  });
  expect(filesIn(cwd)).toEqual(
    expect.arrayContaining(['dist/commands/set/index.html', 'src/content/commands/set/index.md']),
  );
  expect(await script('-l', source(), '-o', 'my pages')).toMatchObject({ status: 0 });
  expect(filesIn(cwd)).toContain('my pages/a/index.md');
  await script('--clean', '--output', 'my pages', '--cache-dir', folder());
  await script('--clean', '--cache-dir', folder());
  expect(filesIn(cwd)).toEqual([]);
});

test('serve behaves as a static host, under the base that the site was built with', async () => {
  const { site } = await built({ local: source({}, { 'JSON.SET': {} }), base: '/ref' });
  const { child, until } = startCmdref(['serve', '--site', site, '--port', '0']);
  try {
    const [origin] = await until(/http:\/\/127\.0\.0\.1:\d+(?=\/ref\/)/);
    const get = async (path) => {
      const { status, headers } = await fetch(origin + path, { redirect: 'manual' });
      return `${status} ${headers.get('location') ?? headers.get('content-type')?.split(';')[0]}`;
    };
    const expected = {
      '/': '302 /ref/',
      '/ref/commands/json.set/': '200 text/html',
      '/ref/commands/a?x=1': '302 /ref/commands/a/?x=1',
      '/ref/commands/a.md': '200 text/markdown',
      '/ref/nope': '404 text/html',
      '/commands/a/': '404 text/html',
      '/ref/.cmdref-manifest.json': '404 text/html',
      '/ref/%2e%2e%2fsecret': '404 text/html',
      '/ref/%zz': '404 text/html',
    };
    for (const [path, answer] of Object.entries(expected)) expect(await get(path), path).toBe(answer);
    expect(await cmdref(['serve', '--site', site, '--port', origin.split(':')[2]])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is in use'),
    });
  } finally {
    child.kill();
  }
});
