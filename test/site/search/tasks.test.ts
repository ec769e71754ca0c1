import { gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import MiniSearch from 'minisearch';
import { describe, expect, test } from 'vitest';
import { measureSearch } from '../../../scripts/bench/search.ts';
import { createSearch } from '../../../src/pipeline/verbs/search.ts';
import { createGuideSearch } from '../../../src/site/search/guides.ts';
import { countTerms, packPostings, termScorer } from '../../../src/site/search/postings.ts';
import { createAnalyzer } from '../../../src/site/search/terms.ts';
import { cmdref } from '../../support/cli.ts';
import { corpus, hasCorpora, ROOT } from '../../support/corpora.ts';
import { read } from '../../support/files.ts';
import { built, sharedBuild, source } from '../../support/reference.ts';

const sample = createSearch({ config: false, sample: true });

test.each([
  ['127.0.0.1:6379> set a b', { name: 'SET', call: 'set a b' }],
  [
    '$ redis-cli -h db -p 6380 --tls -a secret HGET user:1 "a b"',
    { name: 'HGET', call: 'HGET user:1 "a b"' },
  ],
  ['hset user name bob', { name: 'HSET', url: '/commands/hset/?call=hset+user+name+bob' }],
  ['await client.hGetAll("user:1");', { name: 'HGETALL', call: undefined }],
  ['$redis->lPush($k, 1)', { name: 'LPUSH' }],
  ['v = r.client_getname()', { name: 'CLIENT GETNAME' }],
  ['db.ZRangeWithScores(ctx, "k", 0, -1)', { name: 'ZRANGE' }],
  ['r.execute_command("XADD", "s")', { name: 'XADD' }],
  ["(error) ERR wrong number of arguments for 'zadd' command", { name: 'ZADD' }],
  ['r.delete("a")', { name: 'DEL' }],
  ['console.log(await client.get("k"))', { name: 'GET' }],
  ["redis.call('hset', KEYS[1], ARGV[1])", { name: 'HSET' }],
  ['redisCommand(c, "SET %s %s", k, v);', { name: 'SET' }],
  ['1700000000.123 [0 127.0.0.1:5000] "HSET" "u" "a" "1"', { name: 'HSET' }],
  ['get foo', { name: 'GET', call: 'get foo' }],
  ['MIGRATE h 1 k 0 9 AUTH hunter2', { url: '/commands/migrate/' }],
  ['keepttl', { name: 'SET', option: 'KEEPTTL', url: expect.stringMatching(/set\/#_arg-/) }],
  ['get all fields of a hash', { name: 'HGETALL' }],
])('%s', async (query, first) => expect((await sample)(query)[0]).toMatchObject(first));

test("a vendor's keywords and its clients' methods find its commands, and the vocabulary invents none", async () => {
  const local = source(
    {
      'commands/a.md': '---\nkeywords: [bake a cake]\n---\nText.',
      'data/command-api-mapping/B.json': {
        api_calls: { jedis: [{ signature: 'Task MakeToastAsync(int n)' }] },
      },
    },
    { B: { summary: 'The second.', keywords: 'brew tea, boil water' } },
  );
  const search = await createSearch({ config: false, local });
  const firsts = ['baking cakes', 'boil water', 'db.make_toast(1)', 'NOAUTH'].map(
    (query) => search(query)[0]?.name,
  );
  expect(firsts).toEqual(['A', 'B', 'B', undefined]);
});

test.each([
  ['zh', '这个命令会删除所有过期的键并返回数量。', '过期'],
  ['ja', 'このコマンドはキーの有効期限を設定します。', '有効期限'],
  ['de', 'Entfernt die ältesten Einträge.', 'Eintrag'],
])('with lang %s, a word is found inside a sentence', async (lang, text, word) => {
  const local = source({ 'commands/b.md': text });
  expect((await createSearch({ config: false, local, lang }))(word)[0].name).toBe('B');
  expect((await built({ local, lang })).html('commands/b')).toContain(`<html lang="${lang}"`);
});

test('the terminal gives the same ranking', async () => {
  const { stdout } = await cmdref(['search', '--sample', '--format', 'json', 'time', 'left']);
  expect(JSON.parse(stdout)).toEqual((await sample)('time left').slice(0, 10));
  expect((await cmdref(['search', '--sample', 'time left'])).stdout).toMatch(/^TTL {2,}\S/);
});

test('no query makes it throw', async () => {
  const search = await sample;
  const pieces = fc.constantFrom(
    'constructor',
    '__proto__',
    'redis-cli ',
    '-h ',
    '"',
    '(',
    '.',
    '> ',
    'SET ',
    '过',
    '\\',
  );
  await fc.assert(
    fc.property(fc.array(fc.oneof(pieces, fc.string())), (parts) => Array.isArray(search(parts.join('')))),
  );
});

test("the packed index scores as MiniSearch's own does", () => {
  const documents = [
    ['a b a', 'c'],
    ['b', 'a d d'],
    ['c e', 'e'],
  ];
  const own = new MiniSearch({ fields: ['x', 'y'] });
  own.addAll(documents.map(([x, y], id) => ({ id, x, y })));
  const { lengths, terms } = packPostings(
    documents.map((fields) => fields.map((text) => countTerms(text.split(' ')))),
  );
  for (const [term, packed] of Object.entries(terms)) {
    expect(
      termScorer(lengths, { x: 2, y: 1 })(packed).map(({ document, score }) => [document, score]),
    ).toEqual(
      own.search(term, { boost: { x: 2, y: 1 } }).map(({ id, score }) => [id, expect.closeTo(score)]),
    );
  }
});

describe.runIf(hasCorpora)('on the half of the queries that is not tuned on', () => {
  test.each([
    ['redis-doc-2025', true, 0.9],
    ['redis-doc-2025', false, 0.55],
    ['modules', true, 0.85],
    ['modules', false, 0.55],
  ])('%s, with vocabulary %s, has its answer in the first three', async (name, vocabulary, floor) => {
    const { firstThree } = await measureSearch(corpus(''), name, { half: 'reporting', vocabulary });
    expect(firstThree).toBeGreaterThanOrEqual(floor);
  });

  test('no guide is in one list of ten', async () => {
    const { site } = await sharedBuild('redis-doc-2025');
    const load = async (name) => JSON.parse(read(site, `search/guides/${name}.json`));
    const search = createGuideSearch(await load('contents'), await createAnalyzer('en'), load);
    const queries = JSON.parse(read(ROOT, 'test/fixtures/queries/redis-doc-2025.json'));
    const found = (await Promise.all(queries.map(({ query }) => search(query, true)))).flat();
    const most = Math.max(
      ...[...Map.groupBy(found, ({ route }) => route).values()].map(({ length }) => length),
    );
    expect(most / queries.length).toBeLessThan(0.1);
    expect((await search('pipelining', true))[0].route).toMatch(/pipelining/);
  });

  test('with over 574 commands, the indexes keep to their weights', async () => {
    const local = ['redis-doc-2025', 'redis-docs', 'redis-docs-more'].map(corpus);
    const { site, commands } = await built({ local, commands: corpus('modules/core.json'), guides: false });
    const weight = (file) => gzipSync(read(site, 'search', file)).length;
    expect(commands).toBeGreaterThan(574);
    expect(weight('names.json')).toBeLessThan(22_000);
    expect(weight('tasks.json')).toBeLessThan(135_000);
  });
});
