import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { callsIn } from '../../src/cli/explain-input.ts';
import { readTargets } from '../../src/cli/explain-on.ts';
import { createSummary } from '../../src/cli/explain-summary.ts';
import { allowingRedaction } from '../../src/grammar/calls/monitor.ts';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { cmdref } from '../support/cli.ts';
import { folder } from '../support/files.ts';
import { grammar, key, source, token } from '../support/reference.ts';

const monitored = (call) => `1700000000.000001 [0 127.0.0.1:50000] ${call.replace(/\S+/g, '"$&"')}`;
const local = source(
  {},
  {
    PUT: { since: '1.0.0', arguments: [key, token('FAST', { optional: true, since: '6.2.0' })] },
    'JAR.GET': { since: '2.0.0', arguments: [key] },
    'PUT.WATCH': { since: '2.0.0', arguments: [key] },
    'DOC.GET': { since: '2.0.0', module: 'ReDoc', group: 'doc', arguments: [key] },
  },
);
const servers = [{ name: 'Pebble', declared: [{ name: 'GET', flags: [] }] }];
const compatibilityFile = join(folder({ 'c.json': { version: 1, servers } }), 'c.json');

async function judged(on, line) {
  const { reference, judge } = await readTargets(on, { config: false, local, compatibilityFile });
  return judge(createMatcher(reference.commands)(line)).available;
}

async function read(...pieces) {
  return (await Array.fromAsync(callsIn(Readable.from(pieces, { objectMode: false })))).flat();
}

test.each([
  [['6'], 'PUT k FAST', false],
  [['v6.2'], 'PUT k FAST', true],
  [['6.2'], 'DOC.GET k', null],
  [['6.2', 'doc@1.4'], 'DOC.GET k', false],
  [['redoc@2'], 'DOC.GET k', true],
  [['redoc@2'], 'PUT k', null],
  [['6.2'], 'JAR.GET k', null],
  [['jar@1'], 'JAR.GET k', false],
  [['6.2'], 'PUT.WATCH k', true],
  [['pebble'], 'GET k', true],
  [['Pebble'], 'PUT k', false],
  [['Pebble'], 'NOPE k', null],
])('--on %j judges %s as %s', async (on, line, available) => {
  expect(await judged(on, line)).toBe(available);
});

test.each([
  [['1.4'], false],
  [['2'], true],
  [['2', 'jar@1'], false],
])("in a module's own metadata, --on %j is the module's version: %s", async (on, available) => {
  const own = folder({ 'jar.json': { 'JAR.GET': { since: '2.0.0', group: 'pots', arguments: [key] } } });
  const { reference, judge } = await readTargets(on, { config: false, commands: join(own, 'jar.json') });
  expect(judge(createMatcher(reference.commands)('JAR.GET k')).available).toBe(available);
});

test.each([
  [['Peble'], 'Did you mean Pebble?'],
  [['redok@2'], 'Did you mean ReDoc?'],
  [['6', '7'], 'Run it once for each.'],
  [['6', 'Pebble'], "A server's record covers its modules."],
])('--on %j is wrong usage', async (on, hint) => {
  await expect(judged(on, 'GET k')).rejects.toMatchObject({ diagnostics: [{ id: 'usage', hint }] });
});

test.each([
  '1798131226.009253 [0 lua]',
  '+1798131226.149650 [12 [::1]:49376]',
  '1798131226.092039 [0 unix:/run/my redis.sock]',
  '1798131226.70184 [__namespace /run/kvrocks.sock:0]',
])('reads a capture whose lines start with %s', async (prefix) => {
  const call = String.raw`"get" "a] \"b\" \xff # c"`;
  expect(await read('+OK\r', `\n${prefix} ${call.slice(0, 9)}`, `${call.slice(9)}\r\nOK\n`)).toEqual([
    { line: call, isMonitored: true },
  ]);
});

test('among typed calls, OK is a call', async () => {
  expect(await read('GET k\nOK')).toMatchObject([{ line: 'GET k' }, { line: 'OK' }]);
});

test('a hidden word is no fault', () => {
  const match = createMatcher([grammar([key, token('AUTH', { optional: true })])]);
  expect(allowingRedaction(match('X k (redacted)'))).toMatchObject({ valid: null, uncheckedFrom: 2 });
  expect(allowingRedaction(match('X (redacted) junk')).valid).toBe(false);
});

test('endless unknown names share a row', () => {
  const [summary, match] = [createSummary(), createMatcher([])];
  for (let index = 0; index < 500; index++)
    summary.add({ isMonitored: true }, match(`name${index}`), { available: null, reason: '' });
  expect(summary.report().unknowns).toHaveLength(101);
  expect(summary.report().unknowns[0]).toMatchObject({ command: null, count: 400 });
});

test('a summary counts what would fail, and has no key or value', async () => {
  const calls = ['put secret fast', 'put secret2 FAST', 'put secret', 'put k secret', 'other.cmd secret'];
  const input = ['OK', ...calls.map(monitored), 'secret', '"secret', 'PUT "secret'].join('\n');
  const args = ['explain', '--local', local, '--on', '6', '--summary'];
  const [text, json] = await Promise.all([
    cmdref(args, { input }),
    cmdref([...args, '--format', 'json'], { input }),
  ]);
  expect(JSON.stringify([text, json])).not.toMatch(/secret/i);
  expect(text.stdout).toMatch(/^Would fail:\n {2}2 {2}PUT FAST +PUT with FAST needs version 6.2.0.\n/);
  expect(JSON.parse(json.stdout)).toMatchObject({
    calls: 8,
    available: 1,
    unavailable: 2,
    unjudged: 5,
    failures: [{ command: 'PUT', option: 'FAST', count: 2 }],
    unknowns: [
      { command: null, count: 2 },
      { command: 'PUT', count: 2 },
      { command: 'OTHER.CMD', count: 1 },
    ],
  });
});

test.each([
  ['6', false, 1],
  ['6.2', true, 0],
])('on %s a call has available: %s, and the status is %i', async (on, available, status) => {
  const result = await cmdref(['explain', '--local', local, '--on', on, '--format', 'json', 'PUT k FAST']);
  expect(result.status).toBe(status);
  expect(JSON.parse(result.stdout)).toMatchObject({
    valid: true,
    available,
    availableReason: expect.stringContaining('6.2'),
  });
});
