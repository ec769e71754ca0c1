import { join } from 'node:path';
import { createClient, ErrorReply } from '@redis/client';
import * as fc from 'fast-check';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { writeFileOutput } from '../../src/pipeline/verbs/write-file.ts';
import { loadCommands } from '../../src/pipeline/stages/read-reference.ts';
import { hasCorpora, REFERENCES } from '../support/corpora.ts';
import { folder, read } from '../support/files.ts';
import { argumentMakers, compile } from '../support/random-arguments.ts';
import { redis } from '../support/redis.ts';

/** With random arguments, these could reach another host, change the server or the connection, or take long. */
const UNSAFE_CATEGORIES = ['@admin', '@transaction'];
const UNSAFE =
  /^(MIGRATE|CLUSTER|CLIENT (REPLY|TRACKING)|SCRIPT DEBUG|QUIT|RESET|SELECT|LOLWUT|WAIT|WAITAOF)\b/;

/** Where redis-doc's list lacks a reply that a server gives. docs/client.md names them. */
const UNLISTED = ['GEORADIUS: number', 'GEORADIUSBYMEMBER: number', 'LMOVE: null'];

/** Each fills one key, and the first leaves it missing. */
const FILLERS = [
  ['EXISTS'],
  ['SET', '1'],
  ['RPUSH', '1', '2', '3'],
  ['SADD', '1', '2', '3'],
  ['ZADD', '1', '1', '2', '2', '3', '3'],
  ['HSET', '1', '1', '2', '2'],
  ['XADD', '1-1', '1', '1'],
];
const FILL = `redis.call('FLUSHALL')
  for key = 0, 4 do
    redis.call(ARGV[1], key, unpack(ARGV, 2))
    if ARGV[1] == 'XADD' then redis.call('XGROUP', 'CREATE', key, '1', '0') end
  end`;

const typeOf = (reply) => (reply === null ? 'null' : Array.isArray(reply) ? 'unknown[]' : typeof reply);

/** Each safe command whose reply has a type, with that type and some random calls. */
async function typedCommands(options) {
  const file = join(folder(), 'redis.ts');
  await writeFileOutput('client', { config: false, ...options, output: file });
  const builders = await import(file);
  const source = read(file);
  const commands = await loadCommands({ config: false, ...options });
  const choices = fc.array(fc.noBias(fc.nat(5039)), { minLength: 97, maxLength: 97 });
  const samples = Array.from(await fc.sample(choices, { numRuns: 8, seed: 1 }));
  return [...argumentMakers(compile(file).program, file)].flatMap(([builder, make], index) => {
    const { name, aclCategories } = commands[index];
    const [, type] = new RegExp(`function ${builder}<[^]*?\\): Built<B, (.*)>`).exec(source);
    const isUnsafe = UNSAFE.test(name) || aclCategories.some((one) => UNSAFE_CATEGORIES.includes(one));
    if (type === 'unknown' || isUnsafe) return [];
    // The plainest call comes first. Values become digits, which name the filled keys and pass as numbers.
    const calls = [[0], ...samples].flatMap((picks) => {
      let drawn = 0;
      try {
        const words = builders[builder](...make((count) => picks[drawn++ % picks.length] % count));
        return [words.map((word) => word.replace(/^w(?=\d)/, ''))];
      } catch (error) {
        if (!error.message.endsWith('before it.')) throw error;
        return [];
      }
    });
    return { name, types: type.split(' | '), calls };
  });
}

// The types come from a reference of Redis 7, so the runs with other servers leave this out.
test.runIf(hasCorpora && !process.env.CMDREF_TEST_SERVER)(
  "a server's replies have the builders' types, in node-redis and ioredis",
  async () => {
    const commands = await typedCommands(REFERENCES['redis-doc-2025'].options);
    const { socket: path } = await redis();
    const [node, control] = await Promise.all(
      [1, 2].map(() => createClient({ socket: { path }, RESP: 2 }).connect()),
    );
    const io = new Redis({ path });
    const clients = { 'node-redis': (call) => node.sendCommand(call), ioredis: (call) => io.call(...call) };
    // A call that blocks is timed out at once.
    const ids = await Promise.all(Object.values(clients).map((send) => send(['CLIENT', 'ID'])));
    const unblocker = setInterval(() => ids.forEach((id) => control.clientUnblock(id).catch(() => {})), 2);
    onTestFinished(() => {
      clearInterval(unblocker);
      [node, control].forEach((one) => one.destroy());
      io.disconnect();
    });

    const answered = new Set();
    const unlisted = new Set();
    for (const { name, types, calls } of commands)
      for (const [via, send] of Object.entries(clients)) {
        const sent = calls.flatMap((call) =>
          FILLERS.map((filler) => Promise.all([send(['EVAL', FILL, '0', ...filler]), send(call)])),
        );
        for (const { status, value, reason } of await Promise.allSettled(sent)) {
          if (status === 'rejected') {
            expect(reason instanceof ErrorReply || reason.name === 'ReplyError', String(reason)).toBe(true);
            continue;
          }
          answered.add(`${name} in ${via}`);
          const type = typeOf(value[1]);
          if (!types.includes(type)) unlisted.add(`${name}: ${type}`);
        }
      }
    expect([...unlisted]).toEqual(UNLISTED);
    expect(answered.size / 2).toBeGreaterThan(200);
  },
);
