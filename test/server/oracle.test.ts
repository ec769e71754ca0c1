import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { quoteWord } from '../../src/grammar/calls/words.ts';
import { loadCommands } from '../../src/pipeline/stages/read-reference.ts';
import { parseAddress } from '../../src/server/address.ts';
import { withConnection } from '../../src/server/connection.ts';
import { hasCorpora, REFERENCES } from '../support/corpora.ts';
import { NOT_QUEUED, tryInMulti } from '../support/queued.ts';
import { redis, SERVER_VERSION } from '../support/redis.ts';

/** Where the metadata and Redis 7.0 truly disagree. docs/checking.md explains each. */
const OWN_METADATA = { 'COMMAND GETKEYS': 'arity', 'COMMAND GETKEYSANDFLAGS': 'arity', MIGRATE: 'keys' };
const LATER_SERVERS = { MIGRATE: 'keys', ...(SERVER_VERSION === '8.8' ? {} : { PFMERGE: 'keys' }) };
const METADATA_2025 = {
  'COMMAND GETKEYS': 'arity',
  'COMMAND GETKEYSANDFLAGS': 'arity',
  MIGRATE: 'keys',
  PFMERGE: 'keys',
  ZRANK: 'arity',
  ZREVRANK: 'arity',
};

/** Writes a random call from the argument tree alone, with none of the matcher's code. */
function writeCall(command, choices) {
  let [drawn, serial] = [0, 0];
  const pick = (count) => choices[drawn++ % choices.length] % count;
  const value = ({ type }) =>
    type === 'key'
      ? pick(6) === 0
        ? 'NX'
        : `k${serial++}`
      : ({ integer: '1', 'unix-time': '1', double: '1.5' }[type] ?? `v${serial++}`);
  const body = (argument) => {
    if (argument.type === 'oneof')
      return write({ ...argument.arguments[pick(argument.arguments.length)], optional: false });
    return argument.type === 'block'
      ? sequence(argument.arguments)
      : argument.type === 'pure-token'
        ? []
        : [value(argument)];
  };
  const write = (argument, times = argument.multiple ? 1 + pick(3) : 1) => {
    if (argument.optional && pick(2) === 0) return [];
    const token =
      argument.token === undefined ? [] : [pick(2) ? argument.token : argument.token.toLowerCase()];
    return Array.from({ length: times }, (_, index) => [
      ...(index === 0 || argument.multipleToken ? token : []),
      ...body(argument),
    ]).flat();
  };
  const sequence = (list) => {
    const count = 1 + pick(3);
    const isCount = ({ name }, index) =>
      /^num-?(keys|fields|ids|ranges|vertices)$/.test(name) ||
      (name === 'count' && list !== command.arguments && list[index + 1]?.multiple);
    const isCounted =
      list.some(isCount) ||
      (list.length === 2 && list.every(({ multiple, optional }) => multiple && !optional));
    const parts = list.map((argument, index) => {
      if (isCount(argument, index)) return [argument.token ?? [], String(count)].flat();
      return isCounted && argument.multiple && argument.name !== 'arg'
        ? write({ ...argument, optional: argument.optional && !!argument.token }, count)
        : write(argument);
    });
    // Neighbouring options trade places.
    const isOption = ({ optional, token, multiple }) => optional && token !== undefined && !multiple;
    list.forEach(
      (argument, index) =>
        index > 0 &&
        isOption(argument) &&
        isOption(list[index - 1]) &&
        pick(2) &&
        parts.splice(index - 1, 2, parts[index], parts[index - 1]),
    );
    return parts.flat();
  };
  return [...command.name.split(' '), ...sequence(command.arguments)];
}

async function disagreements(options) {
  const { url, cli } = await redis();
  const onServer = new Map(
    (await loadCommands({ config: false, server: url })).map((command) => [command.name, command]),
  );
  const commands = await loadCommands({ config: false, ...(options ?? { server: url }) });
  const match = createMatcher(commands);
  const tried = commands.filter(
    ({ name, container }) =>
      !container && !NOT_QUEUED.includes(name) && onServer.get(name)?.flags.includes('no_multi') === false,
  );
  const samples = Array.from(
    await fc.sample(fc.array(fc.noBias(fc.nat(719)), { minLength: 61, maxLength: 61 }), { numRuns: 30 }),
  );
  const found = {};
  await withConnection(parseAddress(url), async ({ send }) => {
    for (const command of tried) {
      for (const words of new Map(
        samples.map((choices) => writeCall(command, choices)).map((call) => [call.join(' '), call]),
      ).values()) {
        const result = match(words.map((text) => quoteWord({ text })).join(' '));
        const { queued, keys } = await tryInMulti(send, words);
        if (/command not allowed/.test(queued.message)) continue;
        if (queued !== 'QUEUED') found[command.name] ??= 'arity';
        else if (!result.valid) found[command.name] ??= 'matcher';
        else if (keys.join() !== result.keys.toSorted().join()) found[command.name] ??= 'keys';
      }
    }
  });
  expect([tried.length > 25, cli(['DBSIZE'])]).toEqual([true, '0\n']);
  return found;
}

test("on calls made from the server's own grammar, it and the matcher agree on arity and keys", async () => {
  const byVersion = { '7.0': OWN_METADATA, '9.1': { ...LATER_SERVERS, GEOSEARCH: 'arity' } };
  expect(await disagreements()).toEqual(byVersion[SERVER_VERSION] ?? LATER_SERVERS);
});

test('and on calls made from the sample', async () => {
  expect(await disagreements({ sample: true })).toEqual({ MIGRATE: 'keys' });
});

describe.runIf(hasCorpora)('on calls made from redis-doc-2025', () => {
  test('they agree too', async () => {
    expect(await disagreements(REFERENCES['redis-doc-2025'].options)).toEqual(
      SERVER_VERSION === '7.0' ? METADATA_2025 : LATER_SERVERS,
    );
  });
});
