import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../src/pipeline/verbs/build.ts';
import { check } from '../../src/pipeline/verbs/check.ts';
import { cmdref } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { folder, put, read, snapshot } from '../support/files.ts';
import { faultsOfSite } from '../support/html.ts';
import { cliBlock, redis } from '../support/redis.ts';
import { built, errorsOf, key, source, token } from '../support/reference.ts';

const FROZEN = join(ROOT, 'test/fixtures/compatibility-1.json');
const WITHOUT_DOCS = ['--user', 'default', 'on', '>s3cret', '~*', '+@all', '-command|docs'];

const command = (...list) => ({ summary: 'Does.', group: 'string', arguments: [key, ...list] });
const choice = (...tokens) => ({
  name: 'mode',
  type: 'oneof',
  optional: true,
  arguments: tokens.map((one) => token(one)),
});
const reference = (commands = {}, files = {}) =>
  source(files, {
    SET: command({ name: 'value', type: 'string' }, choice('NX', 'LATER')),
    GETEX: command(token('PERSIST', { optional: true })),
    SADD: command(token('QUIET', { optional: true }), { name: 'member', type: 'string', multiple: true }),
    ...commands,
  });
const textOf = (html) => html.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
const newFile = () => join(folder(), 'servers.json');

test('a probe is recorded, and gives the same site with no server', async () => {
  const { socket } = await redis(...WITHOUT_DOCS);
  const options = { local: reference(), compatibilityFile: newFile() };
  const live = { ...options, against: `Old=unix://:s3cret@${socket}`, probe: true };
  const first = await built(live);
  const bytes = read(options.compatibilityFile);
  expect(bytes).not.toMatch(new RegExp(`s3cret|${socket}`));
  expect(snapshot((await built(options)).site)).toEqual(snapshot(first.site));
  await built({ ...live, only: 'SET' });
  expect(read(options.compatibilityFile)).toBe(bytes);

  const matrix = textOf(first.html('compatibility'));
  for (const row of ['SET Partial No LATER', 'A Missing']) expect(matrix).toContain(` ${row} `);
  expect(textOf(first.html('commands/set'))).toMatch(/Old: Partial No LATER.*LATER (optional )?Not in Old/);
  expect(faultsOfSite(first.site)).toEqual([]);
});

test('only a build that probes leaves a file, and it names no address', async () => {
  const [cwd, { url }] = [folder(), await redis()];
  const flags = ['-l', reference(), '--against', url];
  await cmdref(['check', ...flags, '--probe'], { cwd });
  await cmdref(['generate', ...flags, '-o', folder()], { cwd });
  expect(readdirSync(cwd)).toEqual([]);
  await cmdref(['generate', ...flags, '--probe', '-o', folder()], { cwd });
  expect(JSON.parse(read(cwd, 'cmdref.compatibility.json')).servers).toMatchObject([
    { name: expect.stringMatching(/^(Redis|Valkey) \d/) },
  ]);
  expect((await cmdref(['check', '-l', reference()], { cwd })).stdout).toContain('  SET: lacks LATER\n');
});

test('a changed command loses its verdicts with a warning, and a new one is as declared', async () => {
  const compatibilityFile = newFile();
  await built({ local: reference(), compatibilityFile, against: `s=${(await redis()).url}`, probe: true });
  const local = reference({ GETEX: command(choice('PERSIST', 'SOON')), STRLEN: command() });
  const { compatibility, diagnostics } = await check({ config: false, local, compatibilityFile });
  expect(Object.keys(compatibility.s.options)).toEqual(['SADD', 'SET']);
  expect(compatibility.s.supported).toContain('STRLEN');
  expect(diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('of GETEX have changed') },
  ]);
});

test('recorded examples are replayed, and other replies are shown until the example changes', async () => {
  const recorded = [
    [
      ['SET k v', 'GET k'],
      ['OK', '"v"'],
    ],
    [
      ['SET k abc', 'GET k'],
      ['OK', '"<b>old</b>"'],
    ],
    [['TIME'], ['1) "1"\n2) "2"']],
    [['A k'], ['OK']],
  ];
  const local = reference(
    {},
    { 'commands/get.md': recorded.map(([calls]) => cliBlock(...calls, '', '# Done')).join('\n') },
  );
  const examples = recorded.map(([calls, replies]) => ({
    page: '/commands/get/',
    server: 'Acme 1',
    calls,
    replies,
  }));
  const records = folder({ 'e.json': { version: 1, examples } });
  const options = {
    config: false,
    local,
    compatibilityFile: newFile(),
    examplesFile: join(records, 'e.json'),
  };
  const { html } = await built({ ...options, against: `s=${(await redis()).url}`, probe: true });
  for (const route of ['commands/get', 'compatibility'])
    expect(textOf(html(route))).toContain(
      'GET k This reference &quot;&lt;b&gt;old&lt;/b&gt;&quot; s &quot;abc&quot;',
    );
  expect((await check(options)).compatibility.s.examples).toEqual({
    same: 1,
    varies: 1,
    skipped: 1,
    differs: [{ page: '/commands/get/', call: 'GET k', expected: '"<b>old</b>"', actual: '"abc"' }],
  });

  put(records, { 'e.json': { version: 1, examples: examples.slice(0, 1) } });
  const { compatibility, diagnostics } = await check(options);
  expect(compatibility.s.examples.differs).toEqual([]);
  expect(diagnostics.map(({ message }) => message).join()).toContain(
    'examples of /commands/get/ have changed',
  );
});

test('format 1 opens whole, and a build sees the file change', async () => {
  const examples = [{ page: '/commands/get/', server: 'Acme 2', calls: ['GET k'], replies: ['(nil)'] }];
  const [records, site] = [folder({ 'e.json': { version: 1, examples } }), folder()];
  const local = reference({}, { 'commands/get.md': cliBlock('GET k') });
  const options = {
    config: false,
    local,
    site,
    examplesFile: join(records, 'e.json'),
    compatibilityFile: join(records, 'f.json'),
  };
  await build(options);
  expect(existsSync(join(site, 'compatibility'))).toBe(false);
  put(records, { 'f.json': read(FROZEN) });
  await build(options);
  expect(textOf(read(site, 'compatibility/index.html'))).toContain('SET Partial No LATER');
  expect(await check(options)).toMatchObject({
    diagnostics: [{ id: 'old-probe', severity: 'info', message: expect.stringContaining('probed Old') }],
    compatibility: {
      Old: {
        product: 'Acme 1.0',
        commands: {
          GET: { status: 'differs', examples: [{ call: 'GET k' }] },
          SET: { status: 'partial', lacks: ['LATER'] },
          SADD: { status: 'missing' },
        },
        supported: ['GET', 'SET'],
        extra: ['PING'],
        examples: { differs: [{ call: 'GET k', expected: '(nil)', actual: '""' }] },
        differences: [{ command: 'SET', options: { missing: ['LATER'], extra: [] } }],
        options: { SET: { accepted: ['NX'], refused: ['LATER'], unknown: [] } },
      },
    },
  });
});

test.each([
  ['{"version": 3}', /newer cmdref/],
  ['[]', /not a file of recorded servers/],
  ['{"version": 1, "servers": [{"name": "a"}]}', /servers\.0\.declared/],
  ['<<<<<<< HEAD', /JSON/],
])('the file %s is an error, and is kept', async (text, message) => {
  const compatibilityFile = join(folder({ f: text }), 'f');
  const run = built({ local: reference(), compatibilityFile, against: (await redis()).url, probe: true });
  expect(await errorsOf(run)).toMatchObject([{ message: expect.stringMatching(message) }]);
  expect(read(compatibilityFile)).toBe(text);
});

test.each([
  ['1) "2"\n2) "1"', { varies: 1, differs: [] }],
  ['1) "3"\n2) "1"', { varies: 0, differs: [{ call: 'SMEMBERS k' }] }],
])('a hint about order excuses only the order: %j', async (reply, expected) => {
  const calls = ['SADD k 1 2', 'SMEMBERS k'];
  const SMEMBERS = { ...command(), hints: ['NONDETERMINISTIC_OUTPUT_ORDER'] };
  const local = reference({ SMEMBERS }, { 'commands/get.md': cliBlock(...calls) });
  const examples = [{ page: '/commands/get/', server: 'Acme 1', calls, replies: ['(integer) 2', reply] }];
  const examplesFile = join(folder({ e: { version: 1, examples } }), 'e');
  const { compatibility } = await check({
    config: false,
    local,
    examplesFile,
    against: `s=${(await redis()).url}`,
    probe: true,
  });
  expect(compatibility.s.examples).toMatchObject(expected);
});
