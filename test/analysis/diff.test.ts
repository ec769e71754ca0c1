import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { diffArguments } from '../../src/analysis/argument-diff.ts';
import { diff } from '../../src/pipeline/verbs/diff.ts';
import { cmdref } from '../support/cli.ts';
import { corpus, hasCorpora } from '../support/corpora.ts';
import { folder } from '../support/files.ts';
import { repository } from '../support/git.ts';
import { grammar, key, source, token } from '../support/reference.ts';

const count = { name: 'count', type: 'integer' };
const oneof = (list, more = {}) => ({ name: 'c', type: 'oneof', arguments: list, ...more });
const option = (text) => token(text, { optional: true });
const NOTHING = { added: [], removed: [], deprecated: [], changed: [] };

test.each([
  [[key], [key, option('NX')], ['added [NX]']],
  [[key, count], [key], ['removed count']],
  [
    [key],
    [{ ...key, optional: true, multiple: true }],
    ['changed key now optional', 'changed key now repeatable'],
  ],
  [[count], [{ ...count, type: 'double' }], ['changed count type number, was integer']],
  [
    [oneof([token('A'), token('B')], { token: 'MODE' })],
    [oneof([token('A'), token('C')], { token: 'MODE' })],
    ['removed B in MODE', 'added C in MODE'],
  ],
  [[key, count], [count, key], ['changed count key now in this order']],
  [
    [option('A'), option('B')],
    [oneof([token('A'), token('B')], { optional: true })],
    ['changed [A | B] was `[A] [B]`'],
  ],
  [[{ name: 'op' }], [oneof([token('A'), token('B')])], ['renamed <A | B> was `op`']],
  [[key], [{ ...key, name: 'source' }], ['renamed source was key']],
  [[option('A'), option('B')], [option('B'), option('A')], []],
  [
    [{ ...count, token: 'N', optional: true }],
    [{ name: 'b', type: 'block', optional: true, arguments: [token('n'), count] }],
    [],
  ],
])('case %#: %j', (before, after, expected) => {
  const changes = diffArguments(grammar(before).arguments, grammar(after).arguments);
  expect(
    changes.map(({ kind, argument, detail }) => [kind, argument, detail].filter(Boolean).join(' ')),
  ).toEqual(expected);
});

test('three dialects of one command do not differ', async () => {
  const by = { name: 'pattern', type: 'pattern', optional: true };
  const dialects = [
    folder({
      'commands.json': {
        'Z X': {
          group: 'sorted_set',
          since: '2.0',
          arguments: [key, { command: 'BY', ...by }, { type: 'enum', enum: ['EX seconds', 'km'] }],
        },
      },
    }),
    folder({
      'commands.json': {
        'Z X': {
          group: 'sorted-set',
          since: '2.0.0',
          arity: -4,
          command_flags: ['fast', 'write'],
          acl_categories: ['@write', '@sortedset', '@fast'],
          arguments: [
            key,
            { token: 'BY', ...by },
            oneof([{ token: 'EX', name: 'seconds', type: 'integer' }, token('KM')]),
          ],
        },
      },
    }),
    folder({
      'z-x.json': {
        X: {
          container: 'Z',
          group: 'sorted_set',
          since: '2.0.0',
          arity: -4,
          command_flags: ['WRITE', 'FAST'],
          acl_categories: ['SORTEDSET'],
          arguments: [
            key,
            { token: 'by', ...by },
            oneof([{ token: 'EX', name: 'seconds', type: 'integer' }, token('km')]),
          ],
        },
      },
    }),
  ];
  for (const old of dialects)
    for (const now of dialects) expect(await diff(old, now)).toEqual({ ...NOTHING, reworded: [] });
});

test('the text is fit for release notes, and either side may be a ref of a repository', async () => {
  const repo = repository(source({}, { OLD: {}, GET: { arity: 2, arguments: [key] } }));
  repo.git('tag', 'v1');
  const now = {
    A: { summary: 'Reworded.', group: 'string', since: '1.0.0', arguments: [key] },
    B: { summary: 'The second.', deprecated_since: '2.0', replaced_by: '`A`' },
    NEW: {},
    GET: { arity: -2, arguments: [key, option('RAW')], history: [['2.0', 'Added `RAW`.']] },
  };
  const args = ['diff', `${repo.url}#v1`, join(folder({ 'now.json': now }), 'now.json')];
  expect((await cmdref(args)).stdout).toBe(
    '## Added\n\n- `NEW`\n\n## Removed\n\n- `OLD`\n\n## Deprecated\n\n- `B`, since 2.0; replaced by `A`\n\n' +
      '## Changed\n\n- `GET`\n  - Added `[RAW]`\n  - Arity: `-2`, was `2`\n  - 2.0: Added `RAW`.\n\nThe wording changed for 2 commands.\n',
  );
  expect(JSON.parse((await cmdref([...args, '--format', 'json'])).stdout)).toMatchObject({
    added: ['NEW'],
    removed: ['OLD'],
    changed: [{ command: 'GET' }],
    reworded: ['A', 'GET'],
  });
  expect(await cmdref(['diff', 'nowhere', repo.root])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('nowhere: error'),
  });
});

describe.runIf(hasCorpora)('between real references', () => {
  test('2022 to 2025 adds four commands and the WITHSCORE of ZRANK', async () => {
    const { added, removed, changed } = await diff(corpus('redis-doc-2022'), corpus('redis-doc-2025'));
    expect([added, removed]).toEqual([
      ['CLIENT NO-TOUCH', 'CLIENT SETINFO', 'CLUSTER MYSHARDID', 'WAITAOF'],
      [],
    ]);
    expect(changed.find(({ command }) => command === 'ZRANK')?.arguments).toMatchObject([
      { kind: 'added', argument: '[WITHSCORE]' },
    ]);
  });

  test.each(['valkey-commands', 'redis-doc-2021'])(
    'commands that did not change are the same in %s',
    async (name) => {
      const { changed } = await diff(corpus(name), corpus('redis-doc-2025'));
      expect(
        changed.filter(
          (change) =>
            change.arguments.length > 0 &&
            /^(GET|SET|HSET|XREAD|ZADD|ZUNIONSTORE|GEODIST|LMOVE|HELLO)$/.test(change.command),
        ),
      ).toEqual([]);
    },
  );
});

test.each([
  [
    { command_flags: ['fast', 'write'] },
    { command_flags: ['denyoom', 'fast', 'write'] },
    'Flags: added `denyoom`',
  ],
  [{ arguments: '[p [i]]' }, { arguments: '[p] [i]' }, '`[p] [i]`: was `[p [i]]`'],
  [{ arguments: '[p] [i]' }, { arguments: '[p [i]]' }, '`[p [i]]`: was `[p] [i]`'],
  [{ arguments: '[NX | XX]' }, { arguments: '[options]' }, '`options`: was `<NX | XX>`'],
])('%j to %j is one change', async (old, now, line) => {
  const sides = [old, now].map((X) => folder({ 'commands.json': { X } }));
  expect((await cmdref(['diff', ...sides])).stdout).toBe(`## Changed\n\n- \`X\`\n  - ${line}\n`);
});
