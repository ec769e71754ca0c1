import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseAddress } from '../../src/server/address.ts';
import { borrowedSandbox } from '../../src/server/borrowed-sandbox.ts';
import { withConnection } from '../../src/server/connection.ts';
import { cmdref } from '../support/cli.ts';
import { folder } from '../support/files.ts';
import { cliBlock, freePort, redis, SERVER } from '../support/redis.ts';
import { errorsOf, key, loaded, rewritten, source } from '../support/reference.ts';
import { replyWith, standIn } from '../support/stand-in.ts';

const run = (text, url, examplesFile = join(folder(), 'examples.json')) =>
  rewritten(text, { runExamples: url, examplesFile });
/** As Kvrocks and Pika answer before a background count has run. */
const uncounted = ([name, section]) =>
  name === 'DBSIZE' ? replyWith(0) : section === 'keyspace' ? replyWith('"# Keyspace"') : undefined;
const ignoringSelect = (call) => (call[0] === 'SELECT' ? ['SELECT', '0'] : uncounted(call));
const writesIn = ({ received }) => received.filter((call) => /^(SET|DEL|FLUSH)/.test(call));

describe('a server that counts no keys', () => {
  test.each([
    ['0', uncounted],
    ['63', uncounted],
    ['0', ignoringSelect],
  ])('is refused, untouched, if database %s has one', async (database, answers) => {
    const { socket, cli } = await redis('--databases', '64');
    cli(['-n', database, 'SET', 'k', 'mine']);
    const [front, examplesFile] = [await standIn(socket, answers), join(folder(), 'examples.json')];
    expect(await errorsOf(run(cliBlock('GET k', 'DEL k'), front.url, examplesFile))).toMatchObject([
      { message: expect.stringContaining(`Database ${database} holds keys`) },
    ]);
    expect([writesIn(front), cli(['-n', database, 'GET', 'k']), existsSync(examplesFile)]).toEqual([
      [],
      'mine\n',
      false,
    ]);
  });

  test.each([
    ['as it is', uncounted],
    ['with one database', ignoringSelect],
    ['with no SELECT', (call) => (call[0] === 'SELECT' ? ['NOPE'] : uncounted(call))],
    ['with no FLUSHDB', (call) => (call[0] === 'FLUSHDB' ? ['NOPE'] : uncounted(call))],
  ])('is left empty, %s', async (_, answers) => {
    const { socket, cli } = await redis();
    const { body } = await run(
      cliBlock('SET a 1', 'SET b 1') + cliBlock('GET a'),
      (await standIn(socket, answers)).url,
    );
    expect([body.includes('GET a\n(nil)'), cli(['INFO', 'keyspace']).trim()]).toEqual([true, '# Keyspace']);
  });
});

test.each([
  [
    'hides its keys on a later page',
    ([, cursor]) => (cursor === '0' ? replyWith('{"7", {}}') : ['SCAN', '0']),
    /holds keys/,
  ],
  ['never ends a scan', () => replyWith('{"7", {}}'), /never ends/],
  ['has no SCAN', () => ['NOPE'], /does not say whether/],
  ['finds nothing, ever', () => replyWith('{"0", {}}'), /does not find a key/],
])('a server that %s is refused', async (_, scan, message) => {
  const { socket, cli } = await redis('--databases', '1');
  cli(['SET', 'k', 'mine']);
  const { url } = await standIn(socket, (call) => (call[0] === 'SCAN' ? scan(call) : uncounted(call)));
  expect(await errorsOf(run(cliBlock('DEL k'), url))).toMatchObject([
    { message: expect.stringMatching(message) },
  ]);
  expect(cli(['KEYS', '*'])).toBe('k\n');
});

test('a user who may not look at other databases is refused', async () => {
  const { url } = await redis('--user', 'default', 'on', 'nopass', '~*', '+@all', '-select');
  expect(await errorsOf(run(cliBlock('MOVE k 1'), url))).toMatchObject([
    { message: expect.stringContaining('NOPERM') },
  ]);
});

test('what a failed task wrote is removed', async () => {
  const { url, cli } = await redis();
  const sandbox = await borrowedSandbox(parseAddress(url));
  const failing = async (address) => {
    await withConnection(address, ({ send }) => send(['SET', 'a', '1']));
    throw new Error('Failed.');
  };
  await expect(sandbox.use(failing)).rejects.toThrow('Failed.');
  expect(cli(['DBSIZE'])).toBe('0\n');
});

test("a server's flags alone let no command through", async () => {
  const entry = (name, firstKey = 0) => `{"${name}", -1, {"readonly"}, ${firstKey}, ${firstKey}, 1}`;
  const table = [
    ...['compact', 'flushbackup', 'client', 'v.stats', 'select'].map((name) => entry(name)),
    ...['get', 'v.get', 'v.other'].map((name) => entry(name, 1)),
  ];
  const { url } = await standIn((await redis()).socket, (call) =>
    call[0] === 'COMMAND' ? replyWith(`{${table}}`) : ignoringSelect(call),
  );
  const { commands } = await loaded({
    local: source({}, { 'V.GET': { arguments: [key] }, 'V.STATS': { arguments: [key] } }),
  });
  const { refuse } = await borrowedSandbox(parseAddress(url), commands);
  const calls = [
    'COMPACT',
    'FLUSHBACKUP',
    'CLIENT LIST',
    'V.STATS k',
    'V.OTHER k',
    'SELECT 99',
    'SELECT 1',
    'GET k',
    'V.GET k',
  ];
  expect(calls.filter((call) => !refuse(call.split(' ')))).toEqual(['SELECT 1', 'GET k', 'V.GET k']);
});

test('a cluster node with no slots gives a warning, and no output', async () => {
  const { url } = await redis(
    '--cluster-enabled',
    'yes',
    '--bind',
    '127.0.0.1',
    '--cluster-port',
    String(await freePort()),
  );
  const text = cliBlock('SET a 1');
  expect(await run(text, url)).toMatchObject({ body: text, warnings: [{ id: 'example-skipped' }] });
});

test('the throwaway server starts under a locale that is not installed', async () => {
  const local = source({ 'commands/a.md': cliBlock('PING') });
  const env = { LANG: 'xx_XX.UTF-8', LC_ALL: 'xx_XX.UTF-8' };
  expect(
    await cmdref(
      ['check', '--strict', '--local', local, '--run-examples', SERVER, '--disable', 'invalid-example'],
      { env },
    ),
  ).toMatchObject({ status: 0 });
});
