import { describe, expect, test } from 'vitest';
import { check } from '../../src/pipeline/verbs/check.ts';
import { parseAddress } from '../../src/server/address.ts';
import { probeOptions } from '../../src/server/probe/options.ts';
import { cmdref } from '../support/cli.ts';
import { folder } from '../support/files.ts';
import { redis } from '../support/redis.ts';
import { loaded } from '../support/reference.ts';

/** A reference with nothing but syntax lines and ACL categories. */
const pages = (categories, ...lines) =>
  folder(
    Object.fromEntries(
      lines.map((line) => {
        const [name] = line.split(' ');
        const text = `# ${name}\n\n## Syntax\n\n    ${line}\n\n**ACL categories:** ${categories}\n\nText.\n`;
        return [`commands/${name.toLowerCase()}.md`, text];
      }),
    ),
  );
const probed = (local, { url }) => check({ config: false, local, against: `s=${url}`, probe: true });
const verdicts = (accepted, refused = '', unknown = '') =>
  Object.fromEntries(
    Object.entries({ accepted, refused, unknown }).map(([name, words]) => [
      name,
      words.split(' ').filter(Boolean),
    ]),
  );

test.each([
  [
    'a keyword that needs another',
    '@sortedset',
    'ZRANGE key start stop [BYSCORE | BYLEX] [LIMIT offset count] [SHUFFLE]',
    verdicts('BYSCORE BYLEX LIMIT', 'SHUFFLE'),
  ],
  [
    'a required choice',
    '@bitmap',
    'BITOP <NAND | AND | NOT> destkey key [key ...]',
    verdicts('AND NOT', 'NAND'),
  ],
  [
    'a place that takes a value too',
    '@set',
    'SADD key [QUIET] member [member ...]',
    verdicts('', '', 'QUIET'),
  ],
  [
    'a keyword after a variadic tail',
    '@list',
    'RPUSH key element [element ...] [CAP count]',
    verdicts('', '', 'CAP'),
  ],
  [
    'a keyword before pairs',
    '@sortedset',
    'ZADD key [CH] [SOFT] score member [score member ...]',
    verdicts('CH', 'SOFT'),
  ],
  [
    'a syntax error that a guessed value may cause',
    '@sortedset',
    'ZUNION numkeys key [key ...] [AGGREGATE how]',
    verdicts('', '', 'AGGREGATE'),
  ],
  [
    'a keyword after a value that is refused',
    '@bitmap',
    'BITCOUNT key [where whither [BYTE]]',
    verdicts('BYTE'),
  ],
  [
    'a command that fails with no option too',
    '@stream',
    'XAUTOCLAIM key team who idle from [JUSTID]',
    verdicts('', '', 'JUSTID'),
  ],
  [
    'a blocking command',
    '@list, @blocking',
    'BLMOVE source destination <LEFT | RIGHT | MIDDLE> <LEFT | RIGHT> timeout',
    verdicts('LEFT RIGHT', 'MIDDLE'),
  ],
  [
    'a command whose type is not told',
    '@slow',
    'HRANDFIELD key [count [WITHVALUES | WITHTTL]]',
    verdicts('WITHVALUES', 'WITHTTL'),
  ],
])('%s', async (_, categories, line, expected) => {
  const { compatibility } = await probed(pages(categories, line), await redis());
  expect(Object.values(compatibility.s.options)).toEqual([expected]);
});

test("a vendor's own type is made by a write of its group", async () => {
  const renamed = { SADD: 'BAG.PUT', SREM: 'BAG.DROP', SSCAN: 'BAG.WALK' };
  const { url } = await redis(...Object.entries(renamed).flatMap((names) => ['--rename-command', ...names]));
  const local = pages(
    '@write',
    'BAG.DROP key thing',
    'BAG.PUT key thing',
    'BAG.WALK key cursor [COUNT count] [SORTED]',
  );
  const subjects = (await loaded({ local })).commands.map((command) => ({ ...command, serverFlags: [] }));
  // Redis lists a renamed command under its old name, so the guard would not know these.
  const sandbox = { refuse: () => undefined, use: (task) => task(parseAddress(url)) };
  expect(Object.fromEntries(await probeOptions(sandbox, subjects))).toEqual({
    'BAG.WALK': verdicts('COUNT', 'SORTED'),
  });
});

describe('the server', () => {
  const local = () => pages('@string', 'SET key value [NX] [LATER]');

  test('is sent no command that is not about data', async () => {
    const server = await redis();
    const lines = [
      'SHUTDOWN [NOSAVE]',
      'FLUSHALL [ASYNC]',
      'BGSAVE [SCHEDULE]',
      'AUTH password [NOW]',
      'MIGRATE host port key db timeout [COPY]',
    ];
    const { compatibility } = await probed(pages('@write', ...lines), server);
    expect(
      Object.values(compatibility.s.options).flatMap(({ accepted, refused }) => [...accepted, ...refused]),
    ).toEqual([]);
    expect(server.cli(['INFO', 'commandstats'])).not.toMatch(/shutdown|flushall|bgsave|auth|migrate/);
  });

  test('is refused untouched if it holds keys', async () => {
    const server = await redis();
    server.cli(['-n', '3', 'SET', '{cmdref}:1', 'mine']);
    expect(await probed(local(), server)).toMatchObject({ ok: false, diagnostics: [{ id: 'server' }] });
    expect(server.cli(['-n', '3', 'GET', '{cmdref}:1'])).toBe('mine\n');
    expect(server.cli(['INFO', 'commandstats'])).not.toMatch(/cmdstat_(del|flush)/);
  });

  test.each([
    ['denies the command', ['--user', 'default', 'on', 'nopass', '~*', '+@all', '-set']],
    ['is out of memory', ['--maxmemory', '1']],
  ])('refuses no keyword if it %s', async (_, settings) => {
    const { compatibility } = await probed(local(), await redis(...settings));
    expect(compatibility.s.options.SET).toEqual(verdicts('', '', 'NX LATER'));
  });

  test('is an error if no key may be written', async () => {
    const server = await redis('--user', 'default', 'on', 'nopass', '~other:*', '+@all');
    expect(await probed(local(), server)).toMatchObject({
      ok: false,
      diagnostics: [{ id: 'server', message: expect.stringContaining('NOPERM') }],
    });
  });

  test('must be named', async () => {
    expect(await cmdref(['check', '--sample', '--probe'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--against'),
    });
  });
});
