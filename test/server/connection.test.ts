import { expect, test } from 'vitest';
import { parseAddress } from '../../src/server/address.ts';
import { connect, speaksResp3, withConnection } from '../../src/server/connection.ts';
import { formatReply } from '../../src/server/reply-format.ts';
import { createDecoder } from '../../src/server/resp.ts';
import { redis } from '../support/redis.ts';
import { standIn } from '../support/stand-in.ts';

function decoded(wire, chunkSize = wire.length) {
  const replies = [];
  const decode = createDecoder((reply) => replies.push(reply));
  for (let at = 0; at < wire.length; at += chunkSize) decode(Buffer.from(wire.slice(at, at + chunkSize)));
  return replies;
}

test.each([
  ['+123', 'status', '123'],
  [':9223372036854775807', 'integer', '(integer) 9223372036854775807'],
  ['$4\r\na\r\nb', 'bulk', '"a\\r\\nb"'],
  ['$0\r\n', 'bulk', '""'],
  [',1.50', 'double', '(double) 1.50'],
  ['(12345678901234567890', 'big-number', '(big number) 12345678901234567890'],
  ['#f', 'boolean', '(false)'],
  ['=6\r\ntxt:hi', 'verbatim', 'hi'],
  ['!5\r\nERR x', 'error', '(error) ERR x'],
  ['_', 'null', '(nil)'],
  ['*-1', 'null', '(nil)'],
  ['~1\r\n:1', 'set', '1~ (integer) 1'],
  ['%1\r\n+a\r\n*0', 'map', '1# a => (empty array)'],
  ['|1\r\n+a\r\n+b\r\n:1', 'integer', '(integer) 1'],
])('%j is read as %s, however it arrives', (wire, type, printed) => {
  const replies = decoded(`${wire}\r\n+next\r\n`);
  expect(replies).toMatchObject([{ type }, { text: 'next' }]);
  expect(formatReply([], replies[0])).toBe(printed);
  expect(decoded(`${wire}\r\n+next\r\n`, 1)).toEqual(replies);
});

test.each(['HTTP/1.1 400\r\n', '$x\r\n', '$1\r\nab\r\n', '*1\r\n'.repeat(1000)])('%# is not RESP', (wire) => {
  expect(() => decoded(wire)).toThrow('not RESP');
});

test.each([
  [2, ['integer', 'bulk', 'array', 'array']],
  [3, ['integer', 'double', 'map', 'set']],
])('pipelined calls get their replies in RESP%i', async (protocol, types) => {
  const calls = ['ZADD z 1.5 a', 'ZSCORE z a', 'HGETALL h', 'SMEMBERS s'];
  const replies = await withConnection(
    parseAddress((await redis()).url),
    ({ sendTyped }) => Promise.all(calls.map((call) => sendTyped(call.split(' ')))),
    protocol,
  );
  expect(replies.map(({ type }) => type)).toEqual(types);
});

test('a server that takes HELLO 3 and stays in RESP2 does not speak RESP3', async () => {
  const { socket, url } = await redis();
  const front = await standIn(socket, ([name]) => (name === 'HELLO' ? ['HELLO', '2'] : undefined));
  expect([await speaksResp3(parseAddress(url)), await speaksResp3(parseAddress(front.url))]).toEqual([
    true,
    false,
  ]);
  await expect(connect(parseAddress(front.url), 3)).rejects.toThrow('does not speak RESP3');
});
