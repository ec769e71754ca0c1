import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/pipeline/verbs/check.ts';
import { finishReference } from '../../src/markdown/finish.ts';
import { examplesByPage } from '../../src/pipeline/servers/page-examples.ts';
import { ownSandbox } from '../../src/server/own-sandbox.ts';
import { createJudge } from '../../src/server/replay/judge.ts';
import { createMemory } from '../../src/cache/unchanged-pages.ts';
import { hashOfData } from '../../src/system/hash.ts';
import { hasCorpora, REFERENCES, ROOT } from '../support/corpora.ts';
import { folder, put, read } from '../support/files.ts';
import { redis, SERVER, SERVER_VERSION } from '../support/redis.ts';
import { built, generated, loaded, source } from '../support/reference.ts';

const block = (...lines) => `\`\`\`\n${lines.join('\n')}\n\`\`\`\n\n`;
const checked = (text, options = {}) =>
  check({
    config: false,
    local: source({ 'commands/a.md': text }),
    runExamples: SERVER,
    examplesFile: join(folder(), 'examples.json'),
    disable: ['invalid-example'],
    ...options,
  });
const verdictsOf = async (...blocks) =>
  Object.fromEntries(Object.entries((await checked(blocks.join(''))).examples).filter(([, count]) => count));

test.each([
  [
    'same',
    'comments',
    ['dragonfly$> SET k v  # store it', 'OK', '', '# Read.', 'dragonfly$> GET k', '"v"  # there'],
  ],
  ['same', 'a call over lines', ['> RPUSH l a \\', '    b', '    c d', '(integer) 4']],
  ['same', 'a script over lines', ['> EVAL "local n = 1', 'return n" 0', '(integer) 1']],
  ['same', "an older redis-cli's words", ['> KEYS *', '(empty list or set)', '> ECHO é', '"é"']],
  ['varies', 'the time', ['> TIME', '1) "1700000000"', '2) "5"']],
  ['varies', 'an id, quoted later', ['> XADD s * a 1', '"15-0"', '> XDEL s 15-0', '(integer) 1']],
  ['varies', 'chance', ['> SADD s a b', '(integer) 2', '> SRANDMEMBER s', '"b"']],
  ['varies', 'order', ['> SADD s 1 2', '(integer) 2', '> SMEMBERS s', '1) "2"', '2) "1"']],
  ['varies', 'a countdown', ['> SET k v EX 10', 'OK', '> TTL k', '(integer) 7']],
  ['varies', 'a wait', ['> SET k v EX 10', 'OK', '# Wait 10 seconds.', '> GET k', '(nil)']],
  ['skipped', 'data that is never made', ['> HGETALL user:1', '1) "name"', '2) "Ada"']],
  ['skipped', 'a command that may not run', ['> CONFIG SET maxmemory 1', 'OK']],
  ['skipped', 'two clients', ['one:6379> SET k v', 'OK', 'two:6379> GET k', '(nil)']],
  ['skipped', 'output left out', ['> RPUSH l a b c', '(integer) 3', '> LRANGE l 0 -1', '1) "a"', '...']],
  ['same', 'an exit', ['> PING', 'PONG', '> exit']],
  [
    'varies',
    'the order of pairs',
    ['> HSET h a 1 b 2', '> HGETALL h', '1) "b"', '2) "2"', '3) "a"', '4) "1"'],
  ],
  ['same', 'redis-cli -3', ['$ redis-cli -3', '> ZINCRBY z 1.5 a', '(double) 1.5']],
  ['same', 'a type of RESP3', ['> ZINCRBY z 3 a', '(double) 3']],
  ['differs', 'a wrong double', ['> ZINCRBY z 3 a', '(double) 4']],
  ['same', 'a switch to RESP3', ['> ZINCRBY z 3 a', '"3"', '> HELLO 3', '> ZSCORE z a', '(double) 3']],
  ['varies', "a map's order", ['> HSET h a 1 b 2', '> HGETALL h', '1# "b" => "2"', '2# "a" => "1"']],
  ['differs', "a map's values", ['> HSET h a 1 b 2', '> HGETALL h', '1# "a" => "2"', '2# "b" => "1"']],
  ['differs', 'a set for an array', ['> RPUSH l a', '> LRANGE l 0 9', '1~ "a"']],
  ['same', 'a status of digits', [`> EVAL "return {ok='123'}" 0`, '123']],
  ['differs', 'an integer for a status', [`> EVAL "return {ok='123'}" 0`, '(integer) 123']],
  ['skipped', 'a placeholder', ['> PING', 'PONG', '> EVALSHA <sha1> 0', '"a"']],
  ['skipped', 'a quoted placeholder', ['> PING', 'PONG', '> EVALSHA "<sha1>" 0', '"a"']],
  ['differs', 'markup', ['> ECHO "<b>a</b>"', '"a"']],
  ['varies', 'an expiry while its author types', ['> SET k v PX 900', 'OK', '> GET k', '(nil)']],
  ['differs', 'swapped values', ['> HSET h a 1 b 2', '> HGETALL h', '1) "a"', '2) "2"', '3) "b"', '4) "1"']],
  ['differs', 'no expiry', ['> SET k v EX 100', 'OK', '> TTL k', '(integer) -1']],
  ['differs', 'a member never added', ['> SADD s a b c', '> SRANDMEMBER s', '"zebra"']],
  ['differs', 'a reply before a barred call', ['> INCR n', '(integer) 7', '> CONFIG SET maxmemory 0', 'OK']],
  [
    'differs',
    'a reply after a shortened one',
    ['> RPUSH l a', '> LRANGE l 0 9', '...', '> LLEN l', '(integer) 9'],
  ],
  ['differs', 'a number', ['> RPUSH l a', '(integer) 2']],
  ['differs', 'a type', ['> INCR n', '"1"']],
  ['differs', 'a missing key', ['> SET k v', 'OK', '> STRLEN other', '(integer) 1']],
  ['differs', 'more time than was given', ['> SET k v EX 10', 'OK', '> TTL k', '(integer) 11']],
  ['differs', 'an expiry with no wait', ['> SET k v EX 10', 'OK', '> GET k', '(nil)']],
  [
    'differs',
    'an order that is fixed',
    ['> RPUSH l a b', '(integer) 2', '> LRANGE l 0 1', '1) "b"', '2) "a"'],
  ],
  ['differs', 'a field beside an id', ['> XADD s * a 1', '"15-0"', '> XLEN s', '(integer) 2']],
])('%s: %s', async (verdict, _, lines) => {
  expect(await verdictsOf(block(...lines))).toEqual({ [verdict]: 1 });
});

test('a block may build on those above, or start anew', async () => {
  const first = block('> INCR n', '(integer) 1');
  expect(await verdictsOf(first, block('> INCR n', '(integer) 2'), first)).toEqual({ same: 3 });
  expect(await verdictsOf('```cli\nSET k v\n```\n', block('> GET k', '"v"'))).toEqual({ same: 1 });
});

test.each(['{{% redis-cli %}}', '{{< clients-example set="a" >}}'])(
  '%s with replies is a transcript',
  async (tag) => {
    const closing = tag.replace(/ ([\w-]+).* /, ' /$1 ');
    const shortcode = (reply) => `${tag}\n> INCR n\n${reply}\n${closing}\n\n`;
    expect(await verdictsOf(shortcode('(integer) 1'), shortcode('(integer) 7'))).toEqual({
      same: 1,
      differs: 1,
    });
  },
);

test('order and countdowns vary on a server that declares no hints', async () => {
  const sandbox = { ...(await ownSandbox(SERVER)), hints: new Map() };
  const shown = (calls, replies) => ({ kind: 'transcript', calls, replies, remarks: [], needsOthers: false });
  const verdicts = await createJudge(
    sandbox,
    [],
  )([
    shown(['SADD s 1 2', 'SMEMBERS s'], ['', '1) "2"\n2) "1"']),
    shown(['SET k v EX 300', `EVAL "return {redis.call('TTL', 'k')}" 0`], ['', '1) (integer) 283']),
  ]).finally(sandbox.close);
  expect(verdicts).toEqual([{ is: 'varies' }, { is: 'varies' }]);
});

test('what 0.1.0 recorded of a page with shortcodes still matches it', async () => {
  const text =
    '{{% redis-cli %}}\n> SET a 1\nKO\n{{% /redis-cli %}}\n\n' +
    '{{< clients-example >}}\n> PING\nPONG\n{{< /clients-example >}}\n\n' +
    block('> GET a', '"1"');
  const recording = (call, reply) => ({
    page: '/commands/a/',
    server: 'Old 1',
    calls: [call],
    replies: [reply],
  });
  const examples = [recording('SET a 1', 'OK')];
  const confirmed = [{ ...recording('GET a', '"1"'), after: hashOfData([['SET a 1']]) }];
  const examplesFile = join(
    folder({ 'e.json': JSON.stringify({ version: 1, examples, confirmed }) }),
    'e.json',
  );
  const html = (await built({ local: source({ 'commands/a.md': text }), examplesFile })).html('commands/a');
  expect(html).toContain('Output from Old 1');
  expect(html).toContain('Confirmed by Old 1');
});

test('only a difference warns, with its line and both replies', async () => {
  const { diagnostics } = await checked(block('> GET x', '"y"') + block('> SET k v', 'OK', '> GET k', '"w"'));
  expect(diagnostics).toMatchObject([
    {
      id: 'example-differs',
      line: 9,
      message: expect.stringMatching(/^GET k: the page says "w", but .* said "v"$/),
    },
  ]);
});

test('on a borrowed server they run behind the guard, and leave nothing', async () => {
  const { url, cli } = await redis();
  const text = block('> SET k v', 'OK') + block('> EVAL "return 1" 0', '(integer) 1');
  expect((await checked(text, { runExamples: url })).examples).toMatchObject({ same: 1, skipped: 1 });
  expect(cli(['DBSIZE'])).toBe('0\n');
});

test('the site names the server that confirmed one, until it is edited, and no text is replaced', async () => {
  const text = block('> SET k v', 'OK') + block('> INCR n', '(integer) 5');
  const local = source({ 'commands/a.md': text });
  const examplesFile = join(folder(), 'examples.json');
  expect((await generated({ local, examplesFile, runExamples: SERVER })).page('a').body).toBe(text);
  const captions = async () =>
    (await built({ local, examplesFile })).html('commands/a').match(/Confirmed by [^<]+/g);
  expect(await captions()).toEqual([`Confirmed by ${JSON.parse(read(examplesFile)).confirmed[0].server}`]);
  put(local, { 'commands/a.md': text.replace('OK', 'KO') });
  expect(await captions()).toBeNull();
});

test('a confirmation is lost when a block that it builds on changes', async () => {
  const text = block('> SET a 1', 'OK') + block('> GET a', '"1"') + block('> PING', 'PONG');
  const local = source({ 'commands/a.md': text });
  const examplesFile = join(folder(), 'examples.json');
  const confirmed = async (options) =>
    (await built({ local, examplesFile, ...options })).html('commands/a').match(/Confirmed by/g);
  expect(await confirmed({ runExamples: SERVER })).toHaveLength(3);
  put(local, { 'commands/a.md': text.replace('SET a 1', 'SET a 2') });
  expect(await confirmed()).toHaveLength(1);
});

test('a test key that cannot be removed is named', async () => {
  const { socket } = await redis('--user', 'u', 'on', '>p', '~*', '+@all', '-del', '-unlink', '-flushdb');
  const { diagnostics } = await checked(block('> PING', 'PONG'), { runExamples: `unix://u:p@${socket}` });
  expect(diagnostics).toMatchObject([
    { id: 'server', message: expect.stringMatching(/test key cmdref:\S+ cannot/) },
  ]);
});

test('a file from before transcripts were confirmed keeps its recordings', async () => {
  const frozen = read(ROOT, 'test/fixtures/examples-1.json');
  const examplesFile = join(folder({ 'examples.json': frozen }), 'examples.json');
  const local = source({ 'commands/a.md': null, 'commands/b.md': block('> PING', 'PONG') }, { A: undefined });
  await generated({ local, examplesFile, runExamples: SERVER });
  expect(JSON.parse(read(examplesFile))).toMatchObject({
    ...JSON.parse(frozen),
    confirmed: [{ calls: ['PING'] }],
  });
});

const MUTATIONS = [
  (line) => line.replace(/(?<=\(integer\) )-?\d+/, (number) => String(BigInt(number) + 1n)),
  (line) => line.replace(/"(.*)"/, '"$1x"'),
  (line) => line.replace(/\(integer\) (\S+)|"(\d+)"/, (_, n, text) => (n ? `"${n}"` : `(integer) ${text}`)),
];

describe.runIf(hasCorpora && ['8.1', '9.1'].includes(SERVER_VERSION))('valkey-doc on Valkey', () => {
  test('most transcripts are the same, and few differ', async () => {
    const { examples } = await checked('', REFERENCES.valkey.options);
    expect(examples.same).toBeGreaterThanOrEqual(210);
    expect(examples.differs).toBeLessThanOrEqual(15);
  }, 180_000);

  test("a changed number, string or type is found in each command page's passing transcripts", async () => {
    const settings = { base: '/', guides: false, memory: createMemory() };
    const reference = finishReference(await loaded(REFERENCES.valkey.options), settings, () => {});
    const sandbox = await ownSandbox(SERVER);
    const judge = createJudge(sandbox, reference.commands);
    const missed = [];
    let tried = 0;
    for (const page of examplesByPage(reference).values()) {
      for (const [index, verdict] of (await judge(page)).entries()) {
        if (verdict.is !== 'same') continue;
        const { replies } = page[index];
        const changes = replies.flatMap((reply, at) =>
          MUTATIONS.map((mutate) => [at, mutate(reply)]).filter(([, changed]) => changed !== reply),
        );
        // One change of each transcript, in turn. RUNS asks for all of them.
        const chosen = process.env.RUNS ? changes : changes.filter((_, at) => at === tried % changes.length);
        for (const [at, changed] of chosen) {
          const mutant = { ...page[index], replies: replies.with(at, changed) };
          const { is } = (await judge([...page.slice(0, index), mutant])).at(-1);
          tried++;
          if (is !== 'differs') missed.push(`${mutant.page} ${mutant.calls[at]} -> ${changed}: ${is}`);
        }
      }
    }
    await sandbox.close();
    expect(missed).toEqual([]);
    expect(tried).toBeGreaterThan(120);
  }, 400_000);
});
