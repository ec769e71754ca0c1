import { join } from 'node:path';
import { createClient } from '@redis/client';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { quoteWord } from '../../src/grammar/calls/words.ts';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { isDescribed } from '../../src/model/command.ts';
import { writeFileOutput } from '../../src/pipeline/verbs/write-file.ts';
import { loadCommands } from '../../src/pipeline/stages/read-reference.ts';
import { parseAddress } from '../../src/server/address.ts';
import { withConnection } from '../../src/server/connection.ts';
import { corpus, hasCorpora, REFERENCES } from '../support/corpora.ts';
import { folder } from '../support/files.ts';
import { NOT_QUEUED, tryInMulti } from '../support/queued.ts';
import { argumentMakers, compile } from '../support/random-arguments.ts';
import { redis, SERVER_VERSION } from '../support/redis.ts';

async function generated(options) {
  const file = join(folder(), 'redis.ts');
  await writeFileOutput('client', { config: false, ...options, output: file });
  return { file, builders: await import(file) };
}

/** The types allow `stop` without `start`, and the builder refuses it. */
function unlessOutOfOrder(build) {
  try {
    return build();
  } catch (error) {
    if (!error.message.endsWith('before it.')) throw error;
  }
}

/** Calls of every builder, with random arguments of its types, each with what the matcher makes of it. */
async function randomCalls(options) {
  const { file, builders } = await generated(options);
  const { program, errors } = compile(file);
  expect(errors).toEqual([]);
  const commands = await loadCommands({ config: false, ...options });
  const makers = [...argumentMakers(program, file)];
  expect(makers).toHaveLength(commands.length);
  const samples = Array.from(
    await fc.sample(fc.array(fc.noBias(fc.nat(5039)), { minLength: 97, maxLength: 97 }), { numRuns: 12 }),
  );
  return makers.flatMap(([name, make], index) => {
    if (commands[index].container || !isDescribed(commands[index])) return [];
    const match = createMatcher([commands[index]]);
    return samples.flatMap((choices) => {
      let drawn = 0;
      const given = make((count) => choices[drawn++ % choices.length] % count);
      const words = unlessOutOfOrder(() => builders[name](...given));
      if (!words) return [];
      return {
        name: commands[index].name,
        words,
        match: match(words.map((text) => quoteWord({ text })).join(' ')),
      };
    });
  });
}

const refusedBy = (calls) =>
  calls
    .filter(({ match }) => !match.valid)
    .map(({ words, match }) => `${words.join(' ')}: ${match.error.message}`);

/** Where the server's own metadata is at odds with it. docs/checking.md explains each. */
const KNOWN_BY_VERSION = { '7.0': ['MIGRATE'], '8.8': ['MIGRATE', 'CLUSTER MIGRATION'] };
const KNOWN = KNOWN_BY_VERSION[SERVER_VERSION] ?? ['MIGRATE', 'PFMERGE'];

test("the matcher accepts every builder's calls, and a server their arity and keys", async () => {
  const { url, cli } = await redis();
  const calls = await randomCalls({ server: url });
  expect(refusedBy(calls)).toEqual([]);
  const faults = new Set();
  let queuedCalls = 0;
  await withConnection(parseAddress(url), async ({ send }) => {
    for (const { name, words, match } of calls.filter((call) => !NOT_QUEUED.includes(call.name))) {
      const { queued, keys } = await tryInMulti(send, words);
      if (/not allowed/.test(queued.message)) continue;
      queuedCalls++;
      if (queued !== 'QUEUED' || keys.join() !== match.keys.toSorted().join()) faults.add(name);
    }
  });
  expect([...faults].filter((name) => !KNOWN.includes(name))).toEqual([]);
  expect([queuedCalls > 3000, cli(['DBSIZE'])]).toEqual([true, '0\n']);
});

test('node-redis sends the calls', async () => {
  const { builders: redisCalls } = await generated({ sample: true });
  const { set, get, zadd, zrange, lpush, lmpop } = redisCalls;
  const connection = await createClient({ socket: { path: (await redis()).socket } }).connect();
  const send = (call) => connection.sendCommand(call);
  expect(await send(set('k', Buffer.from('v'), { ex: 10, nx: true }))).toBe('OK');
  expect(await send(get('k'))).toBe('v');
  expect(
    await send(
      zadd('z', [
        { score: -Infinity, member: 'a' },
        { score: 1.5, member: 2 },
      ]),
    ),
  ).toBe(2);
  expect(await send(zrange('z', 0, -1, { rev: true }))).toEqual(['2', 'a']);
  await send(lpush('l', ['x']));
  expect(await send(lmpop(['none', 'l'], 'LEFT'))).toEqual(['l', ['x']]);
  connection.destroy();
});

// These need no server, so once is enough.
describe.runIf(hasCorpora && !process.env.CMDREF_TEST_SERVER)(
  'the file compiles, and the matcher accepts its calls',
  () => {
    test.each([
      ...['valkey', 'redis-doc-2021', 'redis-docs'].map((name) => [name, REFERENCES[name].options]),
      ...[
        'redis-docs-more',
        'dragonfly',
        'garnet',
        'tile38',
        'ledisdb',
        'dicedb',
        'valkey-search',
        'redistimeseries',
      ].map((name) => [name, { local: corpus(name) }]),
      ['modules', { commands: corpus('modules/core.json') }],
    ])('for %s', async (_, options) => expect(refusedBy(await randomCalls(options)).slice(0, 4)).toEqual([]));
  },
);
