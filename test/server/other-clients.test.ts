import { expect, onTestFinished, test } from 'vitest';
import { parseAddress } from '../../src/server/address.ts';
import { borrowedSandbox } from '../../src/server/borrowed-sandbox.ts';
import { connect, withConnection } from '../../src/server/connection.ts';
import { redis } from '../support/redis.ts';
import { replyWith, standIn } from '../support/stand-in.ts';

/** A task that sends these calls, and then lets someone else act. */
const sending =
  (calls, meanwhile = () => {}) =>
  async (address) => {
    await withConnection(address, ({ send }) => Promise.all(calls.map((call) => send(call.split(' ')))));
    meanwhile();
    return { stuck: false };
  };

test('a server is refused while another client is connected', async () => {
  const address = parseAddress((await redis()).url);
  const sandbox = await borrowedSandbox(address);
  const other = await connect(address);
  onTestFinished(other.close);
  await expect(borrowedSandbox(address)).rejects.toThrow('Another client is connected');
  await expect(sandbox.use(sending(['SET a 1']))).rejects.toThrow('Another client is connected');
  expect(await other.send(['DBSIZE'])).toBe('0');
});

test.each([
  ['unknown to cmdref', 'theirs'],
  ['that cmdref only read', 'read'],
  ['that cmdref sent as a value', 'value'],
])("another client's key with a name %s stays", async (_, name) => {
  const { url, cli } = await redis();
  const sandbox = await borrowedSandbox(parseAddress(url));
  const task = sending(['MSET a value b value', 'GET read', 'MOVE b 3'], () => cli(['SET', name, 'x']));
  await expect(sandbox.use(task)).rejects.toThrow('that cmdref did not write');
  expect([cli(['KEYS', '*']), cli(['-n', '3', 'DBSIZE'])]).toEqual([`${name}\n`, '0\n']);
});

test('keys are removed wherever the call named them, however many', async () => {
  const { url, cli } = await redis();
  const many = Array.from({ length: 2500 }, (_, index) => `SET k${index} 1`);
  const sandbox = await borrowedSandbox(parseAddress(url));
  await sandbox.use(sending(['RPUSH l 1', 'SORT l STORE sorted', 'COPY l copy DB 9', ...many]));
  expect(cli(['INFO', 'keyspace']).trim()).toBe('# Keyspace');
});

test.each([
  ['FT._LIST', 'NOPERM no', true],
  ['FT.DROPINDEX', 'NOPERM no', true],
  ['FT.DROPINDEX', 'Unknown Index name', false],
])('where %s answers %s, an index is refused: %s', async (command, error, isRefused) => {
  const { url } = await standIn((await redis()).socket, ([name]) => {
    if (name === command) return replyWith(`redis.error_reply("${error}")`);
    if (name === 'COMMAND') return replyWith('{{"ft.create", -1, {"write"}, 0, 0, 0}}');
    return name === 'FT._LIST' ? replyWith('{}') : undefined;
  });
  const { refuse } = await borrowedSandbox(parseAddress(url));
  expect(refuse(['FT.CREATE', 'i']) !== undefined).toBe(isRefused);
});

test('no call is sent that removes keys which it does not name', async () => {
  const { refuse } = await borrowedSandbox(parseAddress((await redis()).url));
  for (const call of ['FLUSHDB', 'SWAPDB 0 1'])
    expect(refuse(call.split(' '))).toContain("another client's keys");
});
