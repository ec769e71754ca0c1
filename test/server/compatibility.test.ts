import { describe, expect, test } from 'vitest';
import { compareWithServer, declarationOf } from '../../src/analysis/compatibility.ts';
import { mergeLayers } from '../../src/dialects/merge/merge.ts';
import { serverLayer } from '../../src/dialects/spellings/command-docs.ts';
import { check } from '../../src/pipeline/verbs/check.ts';
import { cmdref } from '../support/cli.ts';
import { corpus, hasCorpora } from '../support/corpora.ts';
import { redis, SERVER_VERSION } from '../support/redis.ts';
import { key, loaded, source, token } from '../support/reference.ts';

const WITHOUT_DOCS = ['--user', 'default', 'on', 'nopass', '~*', '+@all', '-command|docs'];

describe('compatibility', () => {
  const commands = {
    GET: {
      arity: -2,
      command_flags: ['readonly', 'magic', 'write'],
      arguments: [key, token('LATER', { optional: true })],
    },
    'CLIENT ID': {},
    'CLIENT NOPE': {},
  };

  test('lists supported, missing, extra and differences for each server; COMMAND alone is enough', async () => {
    const [full, plain] = [await redis(), await redis(...WITHOUT_DOCS, '--rename-command', 'SET', '')];
    const { compatibility } = await check({
      config: false,
      local: source({}, commands),
      against: [`Full=${full.url}`, `Plain one=${plain.url}`],
    });
    const difference = {
      command: 'GET',
      arity: { reference: -2, server: 2 },
      flags: { missing: ['write'], extra: [] },
    };
    const common = { supported: ['CLIENT ID', 'GET'], missing: ['A', 'B', 'CLIENT NOPE'] };
    expect(compatibility).toMatchObject({
      Full: { ...common, differences: [{ ...difference, options: { missing: ['LATER'], extra: [] } }] },
      'Plain one': { ...common, differences: [{ ...difference, options: undefined }] },
    });
    expect(
      compatibility.Full.extra.filter((name) => !compatibility['Plain one'].extra.includes(name)),
    ).toEqual(['SET']);
    expect(compatibility.Full.extra).toEqual(expect.arrayContaining(['CLIENT KILL']));
  });

  test('a server that names no subcommands, as before Redis 7, leaves them unconfirmed', async () => {
    const declared = mergeLayers(
      [serverLayer('old', [['client', '-2', ['admin'], '0', '0', '0']], [])],
      { guides: false },
      () => {},
    ).commands.map(declarationOf);
    expect(compareWithServer(await loaded({ local: source({}, commands) }), declared)).toMatchObject({
      unconfirmed: ['CLIENT ID', 'CLIENT NOPE'],
      extra: [],
    });
  });

  test('only flags that both sides use are compared', async () => {
    const local = source(
      {},
      { A: { command_flags: ['readonly', 'fast'] }, B: { command_flags: ['write', 'denyoom'] } },
    );
    const declared = [
      { name: 'A', flags: ['readonly', 'slow'] },
      { name: 'B', flags: ['readonly', 'slow'] },
      { name: 'C', flags: ['write'] },
    ];
    expect(compareWithServer(await loaded({ local }), declared).differences).toEqual([
      { command: 'B', flags: { missing: ['write'], extra: ['readonly'] } },
    ]);
  });

  test('a choice of keywords is not missing from a server that declares a plain value', async () => {
    const operation = { name: 'operation', type: 'oneof', arguments: [token('AND'), token('OR')] };
    const local = source({}, { BITOP: { arguments: [operation, key, token('LATER', { optional: true })] } });
    expect(
      compareWithServer(await loaded({ local }), [{ name: 'BITOP', flags: [], options: [] }]).differences,
    ).toEqual([{ command: 'BITOP', options: { missing: ['LATER'], extra: [] } }]);
  });

  test('two servers with one name are wrong usage', async () => {
    expect(
      await cmdref(['check', '--sample', '--against', 'A=/nowhere/1', '--against', 'A=/nowhere/2']),
    ).toMatchObject({ status: 2 });
  });
});

describe.runIf(hasCorpora && SERVER_VERSION === '7.0')('against Redis 7.0', () => {
  test('redis-doc-2025 lacks exactly four commands', async () => {
    const { stdout } = await cmdref([
      'check',
      '-l',
      corpus('redis-doc-2025'),
      '--against',
      `seven=${(await redis()).url}`,
      '--format',
      'json',
    ]);
    expect(JSON.parse(stdout).compatibility.seven).toMatchObject({
      missing: ['CLIENT NO-TOUCH', 'CLIENT SETINFO', 'CLUSTER MYSHARDID', 'WAITAOF'],
      extra: [],
    });
    const { differences } = JSON.parse(stdout).compatibility.seven;
    expect(differences.filter(({ options }) => options).map(({ command }) => command)).toEqual([
      'ZRANK',
      'ZREVRANK',
    ]);
  });
});
