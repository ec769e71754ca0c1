import { execFileSync } from 'node:child_process';
import { createClient } from '@redis/client';
import { expect, test } from 'vitest';
import { snippet } from '../../src/grammar/calls/snippets.ts';
import { bytesOf, quoteBytes, splitCall } from '../../src/grammar/calls/words.ts';
import { redis } from '../support/redis.ts';

const calls = (...lines) => lines.map((line) => splitCall(line).words);
const VALUES = [
  'plain',
  '""',
  '"a b"',
  `"it's \\"q\\""`,
  '"$HOME `id` $(id) #{x} ${y} \\\\ * ~ ! %s"',
  '-x',
  '=a',
  '"é😀"',
  '"a\\nb\\r\\t"',
  '"\\x00\\xff\\x1b1"',
  '"\\xe2\\x80\\xa8"',
  'CALLS',
];

const RUNNERS = {
  'redis-cli': (code, socket) =>
    execFileSync('sh', ['-c', `${code.replace('redis-cli', 'redis-cli -s "$0"')}`, socket]),
  'redis-py': (code, socket) =>
    execFileSync(
      '/usr/bin/python3',
      ['-c', `import redis, sys\nr = redis.Redis(unix_socket_path=sys.argv[1])\n${code}`, socket],
      { encoding: 'utf8' },
    ),
  phpredis: (code, socket) =>
    execFileSync('php', ['-r', `$redis = new Redis(); $redis->connect($argv[1]);\n${code}`, socket]),
  'redis-rb': (code, socket) =>
    execFileSync('ruby', ['-Ku', '-rredis', '-e', `redis = Redis.new(path: ARGV[0])\n${code}`, socket]),
  'node-redis': async (code, path) => {
    const client = await createClient({ socket: { path } }).connect();
    await new (async () => {}).constructor('client', code)(client);
    client.destroy();
  },
};

test.each(Object.keys(RUNNERS))(
  'the %s form stores the same bytes, alone or in a transaction',
  async (client) => {
    const { socket, cli } = await redis();
    for (const value of VALUES) {
      await RUNNERS[client](snippet(client, calls(`SET one ${value}`)), socket);
      await RUNNERS[client](snippet(client, calls('MULTI', `SET many ${value}`, 'EXEC')), socket);
      const expected = quoteBytes(bytesOf(calls(value)[0][0]));
      expect(cli(['--no-raw', 'MGET', 'one', 'many'])).toBe(`1) ${expected}\n2) ${expected}\n`);
    }
  },
);

test.each([
  ['go-redis', 'rdb.Do(ctx, "SET", "é \\"#{x}\\"\\n", "\\xff\\x22a")'],
  [
    'Jedis',
    'jedis.sendCommand(() -> SafeEncoder.encode("SET"), SafeEncoder.encode("é \\"#{x}\\"\\n"), new byte[] { -1, 34, 97 });',
  ],
  ['StackExchange.Redis', 'db.Execute("SET", "é \\"#{x}\\"\\n", new byte[] { 255, 34, 97 });'],
  [
    'redis-rs',
    'redis::cmd("SET").arg("é \\"#{x}\\"\\n").arg(&b"\\xff\\x22a"[..]).query::<redis::Value>(&mut con)?;',
  ],
  ['Redix', 'Redix.command(conn, ["SET", "é \\"\\#{x}\\"\\n", "\\xff\\x22a"])'],
])('the %s form is quoted for its language', (client, expected) => {
  expect(snippet(client, calls('SET "é \\"#{x}\\"\\n" "\\xff\\"a"'))).toBe(expected);
});

test('several calls are a pipeline in Redix', () => {
  expect(snippet('Redix', calls('INCR n', 'GET n'))).toBe(
    'Redix.pipeline(conn, [\n  ["INCR", "n"],\n  ["GET", "n"]\n])',
  );
});

test('the redis-py form gives the reply of any call', async () => {
  const { socket, cli } = await redis();
  cli([], 'SET k old\nXGROUP CREATE s g $ MKSTREAM\n');
  const printed = ['COMMAND COUNT', 'XPENDING s g - + 10', 'SET k v GET', 'PING hi'].map((line) =>
    RUNNERS['redis-py'](`print(${snippet('redis-py', calls(line))})`, socket).trim(),
  );
  expect(printed).toEqual([cli(['COMMAND', 'COUNT']).trim(), '[]', "b'old'", "b'hi'"]);
});
