import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { regressionsOf } from '../../src/analysis/regressions.ts';
import { generate } from '../../src/pipeline/verbs/build.ts';
import { check } from '../../src/pipeline/verbs/check.ts';
import { grammarHash } from '../../src/pipeline/servers/probed-parts.ts';
import { formatServerRecords, parseServerRecords } from '../../src/server/compatibility-file.ts';
import { readSnapshot } from '../../src/site/build/snapshot.ts';
import { ROOT } from '../support/corpora.ts';
import { folder, read } from '../support/files.ts';
import { redis } from '../support/redis.ts';
import { built, errorsOf, key, loaded, source, token } from '../support/reference.ts';

const command = (more = {}) => ({ summary: 'Does.', group: 'string', arguments: [key], ...more });
const local = () =>
  source(
    {},
    {
      GET: command(),
      MOVE: command(),
      STRLEN: command(),
      SET: command({ arguments: [key, token('NX', { optional: true }), token('LATER', { optional: true })] }),
      SECRET: command({ doc_flags: ['syscmd'] }),
      PFDEBUG: command(),
    },
  );
const declared = ['GET', 'MOVE', 'SET', 'STRLEN'].map((name) => ({ name, flags: [] }));
const difference = {
  calls: ['SET k a|b', 'MOVE k 1', 'GET k'],
  protocol: 3,
  expected: '(nil)',
  actual: '"<b>"',
};

/** A file in which Acme was compared with Base. */
async function recorded() {
  const { commands } = await loaded({ local: local() });
  const entry = (name, rest) => ({
    name,
    grammar: grammarHash(commands.find((one) => one.name === name)),
    ...rest,
  });
  const tried = (...refused) => [entry('SET', { accepted: [], refused, unknown: [] })];
  const servers = [
    { name: 'Base', product: 'Base 8', declared, tried: tried('LATER') },
    {
      name: 'Acme',
      product: 'Acme 2',
      baseline: { name: 'Base', product: 'Base 8' },
      declared,
      tried: tried('NX', 'LATER'),
      compared: [
        entry('GET', { status: 'full', calls: 4 }),
        entry('MOVE', { status: 'differs', calls: 2, differences: [difference] }),
        entry('SET', { status: 'full', calls: 9 }),
      ],
    },
  ];
  const compatibilityFile = join(folder({ f: formatServerRecords(servers) }), 'f');
  return { config: false, local: local(), compatibilityFile };
}

test('every command has a status, and none is full on its declaration', async () => {
  const { compatibility } = await check(await recorded());
  expect(compatibility.Acme.commands).toEqual({
    A: { status: 'missing' },
    B: { status: 'missing' },
    GET: { status: 'full', calls: 4 },
    MOVE: { status: 'differs', calls: 2, differences: [difference] },
    PFDEBUG: { status: 'missing' },
    SECRET: { status: 'missing' },
    // The baseline refuses LATER too.
    SET: { status: 'partial', calls: 9, lacks: ['NX'] },
    STRLEN: { status: 'untried' },
  });
});

test('a comparison whose command has changed is dropped with a warning', async () => {
  const changed = source({}, { GET: command({ arguments: [key, token('NOW')] }) });
  const { compatibility, diagnostics } = await check({ ...(await recorded()), local: changed });
  expect(compatibility.Acme.commands.GET).toEqual({ status: 'untried' });
  expect(diagnostics).toMatchObject([{ id: 'stale-probe' }]);
});

test('the page and its Markdown tell the same, without the baseline or internal commands', async () => {
  const [options, output] = [await recorded(), folder()];
  const { html, site } = await built(options);
  await generate({ ...options, output });
  const markdown = read(output, 'compatibility.md');
  expect(read(site, 'compatibility/index.md')).toBe(markdown);
  for (const text of [html('compatibility'), markdown]) {
    expect(text).toContain('Of 6 commands, Acme 2 matches Base 8 in 1, lacks options in 1,');
    expect(text).not.toMatch(/SECRET|PFDEBUG|Base 8 has/);
  }
  expect(markdown).toContain('| `SET` | Partial. No `NX`. |');
  expect(markdown).toContain('> HELLO 3\n> SET k a|b\n> MOVE k 1\n> GET k\n# Base\n(nil)\n# Acme\n"<b>"');
  expect(html('commands/move')).toContain('&quot;&lt;b&gt;&quot;');
});

test('format 1 is written back unchanged, and only a comparison needs format 2', async () => {
  const frozen = read(ROOT, 'test/fixtures/compatibility-1.json');
  const rewritten = (text) => formatServerRecords(parseServerRecords(Buffer.from(text), 'f'));
  expect(rewritten(frozen)).toBe(frozen);
  const newer = read((await recorded()).compatibilityFile);
  expect(JSON.parse(newer).version).toBe(2);
  expect(rewritten(newer)).toBe(newer);
});

test('a reference.json with no statuses gets them', () => {
  const server = { name: 'Old', supported: ['GET'], missing: ['SET'], unconfirmed: [], differences: [] };
  const commands = ['GET', 'SET'].map((name) => ({ name, slug: name.toLowerCase() }));
  const stored = { version: 1, settings: {}, assets: [], reference: { commands, compatibility: [server] } };
  const { reference } = readSnapshot(join(folder({ f: stored }), 'f')).content;
  expect(reference.compatibility[0].commands).toEqual({
    GET: { status: 'untried' },
    SET: { status: 'missing' },
  });
});

describe('a worse cell', () => {
  const server = (cell) => ({ name: 'Acme', unconfirmed: [], commands: { MOVE: cell } });

  test.each([
    [
      { status: 'full' },
      { status: 'differs', differences: [difference] },
      /full.*differs.*MOVE k 1.*\(nil\)/,
    ],
    [{ status: 'full' }, { status: 'untried' }, /now untried/],
    [{ status: 'partial', lacks: ['A'] }, { status: 'partial', lacks: ['A', 'B'] }, /now lacks B\./],
    [{ status: 'untried' }, { status: 'missing' }, /now missing/],
    [{ status: 'untried' }, { status: 'partial', lacks: ['A'] }, /^$/],
    [{ status: 'differs' }, { status: 'full' }, /^$/],
    [{ status: 'missing' }, { status: 'differs' }, /^$/],
  ])('%j to %j', (was, now, message) => {
    expect(regressionsOf(server(was), server(now), true).join()).toMatch(message);
  });

  test('fails a strict run though the version has changed, and the record is kept', async () => {
    const { url } = await redis('--rename-command', 'GET', '');
    const options = { ...(await recorded()), against: `Acme=${url}`, strict: true };
    const before = read(options.compatibilityFile);
    const warning = { id: 'compatibility-regressed', message: expect.stringMatching(/^GET .*full.*missing/) };
    expect(await check(options)).toMatchObject({ ok: false, diagnostics: [warning] });
    await errorsOf(built(options));
    expect(read(options.compatibilityFile)).toBe(before);
  });
});

test('an example that fails on the baseline too is the page’s fault, and notes reach their cells', async () => {
  const text = '```\n127.0.0.1:6379> SET k abc\nOK\n127.0.0.1:6379> STRLEN k\n(integer) 4\n```\n';
  const SET = command({ arguments: [key, { name: 'value', type: 'string' }] });
  const notes = { strlen: 'Counts <bytes>.', STRLN: 'Lost.' };
  const { compatibility, diagnostics } = await check({
    config: false,
    local: source({ 'commands/strlen.md': text }, { SET, STRLEN: command() }),
    probe: true,
    baseline: 'Base',
    servers: { Base: { url: (await redis()).url }, Acme: { url: (await redis()).url, notes } },
  });
  expect(compatibility.Base.commands.STRLEN.status).toBe('full');
  expect(compatibility.Acme).toMatchObject({
    baseline: { name: 'Base' },
    commands: { STRLEN: { status: 'full', note: 'Counts <bytes>.' } },
    examples: { differs: [], mistaken: [{ call: 'STRLEN k' }] },
  });
  expect(diagnostics).toMatchObject([
    { id: 'example-differs', file: expect.stringContaining('strlen.md') },
    { id: 'unused-note', hint: expect.stringContaining('STRLEN') },
  ]);
});
