import { describe, expect, test } from 'vitest';
import { diff } from '../../src/pipeline/verbs/diff.ts';
import { parseAddress } from '../../src/server/address.ts';
import { cmdref } from '../support/cli.ts';
import { corpus, hasCorpora } from '../support/corpora.ts';
import { folder, snapshot } from '../support/files.ts';
import { faultsOfSite } from '../support/html.ts';
import { certificate } from '../support/http.ts';
import { freePort, redis, SERVER_VERSION } from '../support/redis.ts';
import { built, errorsOf, generated, key, loaded, source, token } from '../support/reference.ts';

const WITHOUT_DOCS = ['--user', 'default', 'on', 'nopass', '~*', '+@all', '-command|docs'];

test.each([
  ['redis://h', { socket: { host: 'h', port: 6379 } }],
  ['h:7/', { socket: { port: 7 } }],
  [
    'valkeys://u:p%40/#x@[::1]:7/2',
    { socket: { host: '::1', tls: true }, username: 'u', password: 'p@/#x', name: 'valkeys://[::1]:7' },
  ],
  ['redis://p@h', { username: undefined, password: 'p' }],
  ['unix://:p@/a b/s', { socket: { path: '/a b/s' }, password: 'p', name: 'unix:///a b/s' }],
  ['/run/s', { socket: { path: '/run/s' }, shortName: 's' }],
])('the address %s is understood', (text, expected) => {
  expect(parseAddress(text)).toMatchObject(expected);
});

describe('a server as the source', () => {
  test('gives a whole site, and is sent only COMMAND', async () => {
    const { url, cli } = await redis();
    cli(['CONFIG', 'RESETSTAT']);
    const { site, commands, diagnostics, html } = await built({ server: url });
    expect(
      cli(['INFO', 'commandstats'])
        .match(/(?<=cmdstat_)[^:]+/g)
        .sort(),
    ).toEqual(['command', 'command|docs', 'config|resetstat']);
    expect({ commands, diagnostics, faults: faultsOfSite(site) }).toEqual({
      commands: cli(['COMMAND', 'LIST']).trim().split('\n').length,
      diagnostics: [],
      faults: [],
    });
    expect(html('commands/mset')).toContain('Every second argument from argument 1 on.');
    expect(JSON.stringify(snapshot(site))).not.toContain(url.slice(7));
  });

  test('with a folder, decides which commands exist and what they take, and the folder gives the text', async () => {
    const local = source(
      { 'commands/get.md': 'Ours. [a](a.md) `B` `SET`' },
      { GET: { summary: 'Our words.', arguments: [key, token('LATER')] } },
    );
    const { page, commands } = await generated({ local, server: (await redis()).url, only: 'GET,SET' });
    expect([commands, page('get').body]).toEqual([2, 'Ours. a `B` [`SET`](/commands/set)']);
    expect(page('get').data).toMatchObject({ description: 'Our words.', syntax_fmt: 'GET key', arity: 2 });
  });

  test('takes a password, an ACL user and TLS, and never prints the password', async () => {
    const [port, { certFile, keyFile }] = [await freePort(), certificate('IP:127.0.0.1')];
    const tls = [
      '--bind',
      '127.0.0.1',
      '--tls-port',
      String(port),
      '--tls-cert-file',
      certFile,
      '--tls-key-file',
      keyFile,
      '--tls-auth-clients',
      'no',
    ];
    const { socket } = await redis(
      ...tls,
      '--requirepass',
      's3cret',
      '--user',
      'docs',
      'on',
      '>s3cret/2',
      '+command|info',
      '+command|docs',
    );
    const attempts = [
      [`unix://:s3cret@${socket}`, 0, /Built 1 command/],
      [`rediss://docs:s3cret%2F2@127.0.0.1:${port}`, 0, /Built 1 command/],
      [`unix://${socket}`, 1, /NOAUTH[^]*user and password/],
      [`unix://docs:s3cret-wrong@${socket}`, 1, /refused the login/],
      [`redis://:s3cret@127.0.0.1:${port}`, 1, /rediss:/],
      [`redis://:s3cret@127.0.0.1:${await freePort()}`, 1, /cannot be reached/],
      ['redis://:s3cret', 2, /address is not valid/],
    ];
    for (const [server, status, said] of attempts) {
      const cwd = folder();
      const result = await cmdref(['generate', '--server', server, '--only', 'GET'], {
        cwd,
        env: { NODE_EXTRA_CA_CERTS: certFile },
      });
      expect([result.status, result.stdout + result.stderr], server).toEqual([
        status,
        expect.stringMatching(said),
      ]);
      expect(JSON.stringify([result, snapshot(cwd)])).not.toContain('s3cret');
    }
    expect(await errorsOf(loaded({ server: `rediss://127.0.0.1:${port}` }))).toMatchObject([
      { hint: expect.stringContaining('NODE_EXTRA_CA_CERTS') },
    ]);
  });

  test('with no COMMAND DOCS gets a clear message', async () => {
    expect(await errorsOf(loaded({ server: (await redis(...WITHOUT_DOCS)).url }))).toMatchObject([
      { message: expect.stringContaining('does not answer COMMAND DOCS') },
    ]);
  });
});

describe.runIf(hasCorpora && SERVER_VERSION === '7.0')('against Redis 7.0', () => {
  test('redis-doc-2022, from an earlier 7.0 server, differs only in four later corrections', async () => {
    const { added, removed, changed } = await diff(corpus('redis-doc-2022'), (await redis()).url);
    expect([
      added,
      removed,
      changed.filter((change) => change.arguments.length > 0).map(({ command }) => command),
    ]).toEqual([[], [], ['BITFIELD', 'BITFIELD_RO', 'REPLICAOF', 'SLAVEOF']]);
  });
});
