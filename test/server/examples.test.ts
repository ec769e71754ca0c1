import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { check } from '../../src/pipeline/verbs/check.ts';
import { startCmdref } from '../support/cli.ts';
import { corpus, hasCorpora, ROOT } from '../support/corpora.ts';
import { filesIn, folder, put, read, snapshot } from '../support/files.ts';
import { httpServer } from '../support/http.ts';
import { cliBlock, redis, SERVER, SERVER_VERSION } from '../support/redis.ts';
import { built, errorsOf, generated, key, rewritten, source, token } from '../support/reference.ts';

const newFile = () => join(folder(), 'examples.json');
const run = (text, options = {}) =>
  rewritten(text, { runExamples: SERVER, examplesFile: newFile(), ...options });
const recorded = (file) => JSON.parse(read(file)).examples;

test('replies are exactly what redis-cli prints', async () => {
  const calls = [
    'SET k "caf\\xc3\\xa9 \\"q\\" \\\\ \\n\\t\\a\\x00\\xff"',
    'GET k',
    'GET none',
    'SET n 9223372036854775806',
    'INCR n',
    'INCR n',
    'GET n',
    'RPUSH l a b c d e f g h i j ""',
    'LRANGE l 0 -1',
    'LRANGE none 0 -1',
    'XADD s 1-1 f v',
    'XREAD STREAMS s 0',
    'XREAD STREAMS s 1-1',
    'MULTI',
    'INCR k',
    'TYPE l',
    'LRANGE l 0 -1',
    'EXEC',
    'EVAL "return {1, {}, {2, {3}}, false}" 0',
  ];
  const examplesFile = newFile();
  await run(cliBlock(...calls), { examplesFile });
  const { cli } = await redis();
  expect(`${recorded(examplesFile)[0].replies.join('\n')}\n`).toBe(cli(['--no-raw'], calls.join('\n')));
  await run(cliBlock('LOLWUT VERSION 5 1 1 1'), { examplesFile });
  expect(`${recorded(examplesFile)[0].replies[0]}\n`).toBe(
    cli(['--no-raw', 'LOLWUT', 'VERSION', '5', '1', '1', '1']),
  );
});

test('each block starts empty, keeps its place, and names the server', async () => {
  const text = `${cliBlock('SET k 1', '', 'CLIENT SETNAME x')}\n* Item:\n\n  \`\`\`cli\n  redis> GET k\n  "stale"\n  redis> CLIENT GETNAME\n  \`\`\`\n`;
  expect((await run(text)).body.replace(/Redis \d[\d.]+|Valkey [\d.]+/g, 'X')).toBe(
    '```cli title="Output from X"\nredis> SET k 1\nOK\n\nredis> CLIENT SETNAME x\nOK\n```\n\n* Item:\n\n' +
      '  ```cli title="Output from X"\n  redis> GET k\n  (nil)\n  redis> CLIENT GETNAME\n  (nil)\n  ```\n',
  );
  const { html } = await built({
    local: source({ 'commands/a.md': cliBlock('ECHO "<b>```"') }),
    runExamples: SERVER,
    examplesFile: newFile(),
  });
  expect(html('commands/a')).toMatch(
    /<samp>"&lt;b>```"<\/samp><\/code><\/pre><figcaption>Output from \w+ \d/,
  );
});

test("an error that is meant is output; the server's own lack is a warning at its line", async () => {
  const unknown = [cliBlock('PING', 'NOPE k'), cliBlock('GET k LATER'), cliBlock('GET k NEVER')];
  const { body, warnings } = await run([cliBlock('SET k a', 'INCR k', 'GET'), ...unknown].join(''), {
    commands: { GET: { arguments: [key, token('LATER', { optional: true })] } },
  });
  expect(body).toContain(
    "(error) ERR value is not an integer or out of range\nredis> GET\n(error) ERR wrong number of arguments for 'get' command",
  );
  expect(body).toContain(unknown.join(''));
  expect(warnings).toMatchObject([
    { id: 'example-skipped', line: 8 },
    { id: 'example-skipped', line: 11 },
    { id: 'example-skipped', line: 14 },
  ]);
});

test('examples cannot write, reconfigure, connect or stop, from a script either', async () => {
  const [elsewhere, dir] = [await httpServer(() => {}), folder()];
  let connections = 0;
  elsewhere.server.on('connection', () => connections++);
  const migrate = `'MIGRATE','127.0.0.1',${elsewhere.port},'k',0,100`;
  const forbidden = [
    `CONFIG SET dir ${dir}`,
    'CONFIG SET maxmemory 1',
    'SAVE',
    'BGREWRITEAOF',
    'MODULE LOAD nothing.so',
    'DEBUG SLEEP 0',
    'ACL SETUSER default +@all',
    `REPLICAOF 127.0.0.1 ${elsewhere.port}`,
    `MIGRATE 127.0.0.1 ${elsewhere.port} k 0 100`,
    `EVAL "return redis.call(${migrate})" 0`,
    `EVAL "return redis.pcall(${migrate})" 0`,
    `FUNCTION LOAD "#!lua name=l\\nredis.register_function('f', function() return redis.call(${migrate}) end)"\nFCALL f 0`,
    `EVAL "return redis.call('SAVE')" 0`,
    'RESET\nSHUTDOWN NOSAVE',
    'SUBSCRIBE c',
    'HELLO 3',
    'CLIENT REPLY OFF',
  ].map((call) => cliBlock('SET k v', call));
  const { body, warnings } = await run(forbidden.join('') + cliBlock('PING'));
  expect(body).toMatch(/redis> PING\nPONG\n```\n$/);
  expect([body.startsWith(forbidden.join('')), warnings.length, connections, filesIn(dir)]).toEqual([
    true,
    forbidden.length,
    0,
    [],
  ]);
});

test('a blocking call, an endless script and a huge reply are given up, and the rest still run', async () => {
  const stuck = [
    cliBlock('BLPOP k 0'),
    cliBlock(`EVAL "redis.call('SET','k','v') while true do end" 0`),
    cliBlock('SETRANGE k 200000 x', 'GET k'),
  ];
  const { body, warnings } = await run(stuck.join('') + cliBlock('GET k'));
  expect(warnings.map(({ message }) => /no reply in 3 s|over 100 kB/.exec(message)?.[0])).toEqual([
    'no reply in 3 s',
    'no reply in 3 s',
    'over 100 kB',
  ]);
  expect(body).toMatch(/redis> GET k\n\(nil\)\n```\n$/);
});

test.each([undefined, 'SIGINT', 'SIGKILL'])(
  'the server and its folder are gone after the end of cmdref by %s',
  async (signal) => {
    const [tools, temporary] = [
      folder({ server: `#!/bin/sh\necho $$ > "$(dirname "$0")/pid"\nexec ${SERVER} "$@"\n` }),
      folder(),
    ];
    chmodSync(join(tools, 'server'), 0o755);
    const local = source({ 'commands/a.md': cliBlock(signal ? 'BLPOP k 0' : 'PING') });
    const { child, done } = startCmdref(['generate', '-l', local, '--run-examples', join(tools, 'server')], {
      env: { TMPDIR: temporary },
    });
    await vi.waitUntil(() => existsSync(join(tools, 'pid')) && read(tools, 'pid') !== '', {
      timeout: 30_000,
    });
    if (signal) child.kill(signal);
    await done;
    await vi.waitFor(() => expect(() => process.kill(Number(read(tools, 'pid')), 0)).toThrow(), {
      timeout: 30_000,
    });
    await vi.waitFor(
      () => expect(readdirSync(temporary).filter((name) => name.startsWith('cmdref'))).toEqual([]),
      { timeout: 30_000 },
    );
  },
);

test.each([
  ['no-such-server', /There is no program no-such-server/],
  ['false', /did not start/],
])('the binary %s gets a clear error', async (runExamples, message) => {
  expect(await errorsOf(run(cliBlock('PING'), { runExamples }))).toMatchObject([
    { id: 'server', message: expect.stringMatching(message) },
  ]);
});

describe('a server given by URL', () => {
  test.each(['0', '9', '40'])('is refused if database %s holds a key, which stays', async (database) => {
    const { url, cli } = await redis('--databases', '64');
    cli(['-n', database, 'SET', 'mine', 'x']);
    expect(await errorsOf(run(cliBlock('FLUSHDB'), { runExamples: url }))).toMatchObject([
      { message: expect.stringContaining(`Database ${database} holds keys`) },
    ]);
    expect(cli(['-n', database, 'GET', 'mine'])).toBe('x\n');
  });

  test('is refused if it will not say whether it is empty', async () => {
    const { url } = await redis('--user', 'default', 'on', 'nopass', '~*', '+@all', '-scan');
    expect(await errorsOf(run(cliBlock('PING'), { runExamples: url }))).toMatchObject([
      { message: expect.stringContaining('does not say whether it is empty') },
    ]);
  });

  test('runs only commands for keys, and is left empty and unchanged', async () => {
    const { socket: url, cli, dir } = await redis();
    const refused = [
      'CONFIG SET maxmemory 1',
      'SAVE',
      'SHUTDOWN',
      'EVAL "return 1" 0',
      'FUNCTION FLUSH',
      'FLUSHALL',
      'ACL SETUSER x',
    ].map((call) => cliBlock(call));
    const { body, warnings } = await run(
      cliBlock('SET a 1', 'SELECT 3', 'SET b 2') + refused.join('') + cliBlock('GET a'),
      { runExamples: url },
    );
    expect([warnings.length, body.match(/^(OK|\(nil\))$/gm)]).toEqual([
      refused.length,
      ['OK', 'OK', 'OK', '(nil)'],
    ]);
    expect([cli(['INFO', 'keyspace']).trim(), cli(['CONFIG', 'GET', 'maxmemory']), filesIn(dir)]).toEqual([
      '# Keyspace',
      'maxmemory\n0\n',
      ['s'],
    ]);
  });
});

describe('recorded output', () => {
  test('is used again with no server, and only a changed example runs again', async () => {
    const [examplesFile, local] = [
      newFile(),
      source({ 'commands/a.md': cliBlock('TIME'), 'commands/b.md': cliBlock('TIME') }),
    ];
    const first = await generated({ local, examplesFile, runExamples: SERVER });
    for (const runExamples of [undefined, 'no-such-server'])
      expect(snapshot((await generated({ local, examplesFile, runExamples })).output)).toEqual(
        snapshot(first.output),
      );

    put(local, { 'commands/b.md': cliBlock('ECHO new') });
    expect((await generated({ local, examplesFile })).page('b').body).toBe(cliBlock('ECHO new'));
    expect((await generated({ local, examplesFile })).warnings).toMatchObject([
      { id: 'example-skipped', line: 2 },
    ]);
    const second = await generated({ local, examplesFile, runExamples: SERVER, only: 'B' });
    expect(second.page('b').body).toContain('"new"');
    expect(recorded(examplesFile).map(({ calls }) => calls)).toEqual([['TIME'], ['ECHO new']]);
    expect((await generated({ local, examplesFile, runExamples: SERVER })).page('a')).toEqual(
      first.page('a'),
    );
  });

  test('is not written by check', async () => {
    const examplesFile = newFile();
    await check({ config: false, sample: true, runExamples: SERVER, examplesFile });
    expect(existsSync(examplesFile)).toBe(false);
  });

  test('of format 1, as it was released, opens whole', async () => {
    const { body } = await rewritten(cliBlock('SET k v', 'KEYS *'), {
      examplesFile: join(ROOT, 'test/fixtures/examples-1.json'),
    });
    expect(body).toBe(
      '```cli title="Output from Redis 7.0.15"\nredis> SET k v\nOK\nredis> KEYS *\n1) "k"\n```\n',
    );
  });

  test.each([
    ['{"version": 2}', /newer cmdref/],
    ['{"version": 1, "examples": [{}]}', /needs a page/],
    ['<<<<<<< HEAD', /not valid JSON/],
  ])('%s is refused and left as it is', async (text, message) => {
    const examplesFile = join(folder({ e: text }), 'e');
    expect(await errorsOf(run(cliBlock('PING'), { examplesFile }))).toMatchObject([
      { message: expect.stringMatching(message) },
    ]);
    expect(read(examplesFile)).toBe(text);
  });
});

test('every example of the sample runs, with no error in it', async () => {
  const examplesFile = newFile();
  const { diagnostics } = await generated({ sample: true, runExamples: SERVER, examplesFile });
  expect([
    diagnostics,
    recorded(examplesFile).length > 25,
    read(examplesFile).includes('(error) ERR syntax'),
  ]).toEqual([[], true, false]);
});

describe.runIf(hasCorpora)('on redis-doc-2025', () => {
  test('at least 150 of the 155 blocks get output; DECR shows its overflow and ZRANK only warns', async () => {
    const { output, page, warnings } = await generated({
      local: corpus('redis-doc-2025'),
      runExamples: SERVER,
      examplesFile: newFile(),
    });
    const count = (pattern) =>
      filesIn(output).flatMap((path) => read(output, path).match(pattern) ?? []).length;
    expect(count(/^```cli/gm)).toBe(155);
    expect(count(/^```cli title/gm)).toBeGreaterThanOrEqual(150);
    expect(page('decr').body).toContain('(error) ERR value is not an integer or out of range');
    expect(page('zrank').body).not.toContain('(error)');
    expect(
      warnings.filter(({ id }) => id === 'example-skipped').map(({ file }) => /\w+(?=\.md)/.exec(file)![0]),
    ).toEqual(SERVER_VERSION === '7.0' ? ['zrank', 'zrevrank'] : []);
  });
});

test('an output folder that holds pages is refused when a server is used too', async () => {
  const local = folder({ 'site/reference/commands/x.a.md': '# X.A\n\n## Syntax\n\n    X.A key\n' });
  const run = generated({ local, output: join(local, 'site/reference'), runExamples: true });
  expect(await errorsOf(run)).toMatchObject([{ message: expect.stringContaining("the source's pages") }]);
});
