import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandNamesIn } from '../../../src/dialects/spellings/metadata-file.ts';
import { syntaxLine } from '../../../src/grammar/syntax/print.ts';
import { corpus, hasCorpora } from '../../support/corpora.ts';
import { folder } from '../../support/files.ts';
import { errorsOf, loaded } from '../../support/reference.ts';

const commandsOf = async (files) => (await loaded({ commands: folder(files) })).commands;
const first = async (json) => (await commandsOf({ 'all.json': JSON.stringify(json) }))[0];

describe('lists of records', () => {
  const docs = [
    {
      Name: 'BOX',
      Summary: 'A container for boxes.',
      SubCommands: [
        {
          Name: 'BOX|PUT',
          Group: 'SortedSet',
          Arguments: [
            { Name: 'KEY', DisplayText: 'key', Type: 'Key', KeySpecIndex: 0 },
            { Name: 'TAG', Type: 'String', Token: 'TAG', ArgumentFlags: 'Optional, Multiple, MultipleToken' },
          ],
        },
        { Name: 'BOX|SYNC', Summary: 'Between nodes.' },
      ],
    },
  ];
  const info = (more = {}) => [
    {
      Name: 'BOX|PUT',
      Arity: -3,
      Flags: 'DenyOom, NoAuth, SkipSlowLog',
      AclCategories: 'KeySpace, Write',
      KeySpecifications: [
        {
          BeginSearch: { TypeDiscriminator: 'BeginSearchIndex', Index: 2 },
          FindKeys: { TypeDiscriminator: 'FindKeysRange', KeyStep: 1 },
          Flags: 'RW, VariableFlags',
        },
      ],
      ...more,
    },
    { Name: 'BOX|SYNC', IsInternal: true },
  ];
  const files = (second) => ({ 'a.json': JSON.stringify(docs), 'b.json': JSON.stringify(second, null, 1) });

  test('are joined on the name, without the internal ones', async () => {
    const commands = await commandsOf(files(info()));
    expect(commands.map(syntaxLine)).toEqual(['BOX', 'BOX PUT key [TAG tag [TAG tag ...]]']);
    expect(commands[1]).toMatchObject({
      group: 'sorted-set',
      flags: ['denyoom', 'no_auth', 'skip_slowlog'],
      aclCategories: ['@keyspace', '@write'],
      keySpecs: [
        { begin: { index: 2 }, find: { type: 'range', lastKey: 0 }, flags: ['RW', 'variable_flags'] },
      ],
    });
  });

  test('a conflict and a repeat are duplicates', async () => {
    expect(await errorsOf(commandsOf(files(info({ Group: 'Hash' }))))).toMatchObject([
      { id: 'duplicate-command', line: 2, message: expect.stringContaining('differ in "group"') },
    ]);
    expect((await errorsOf(commandsOf(files(docs))))[0].id).toBe('duplicate-command');
  });

  test('a fault is placed in the file that has it', async () => {
    expect(await errorsOf(commandsOf(files(info({ Arity: 'many' }))))).toMatchObject([
      { id: 'invalid-metadata', file: expect.stringContaining('b.json') },
    ]);
  });

  test('a record with no name is an error', async () => {
    expect(await errorsOf(first([{ name: 'A' }, { summary: 'Lost.' }]))).toMatchObject([
      { message: 'This entry has no name.' },
    ]);
  });

  test.each([
    [[{ name: 'peek', arity: 2, flags: ['readonly'], firstKey: 1, lastKey: 1, step: 1 }]],
    [{ version: 1, commands: [{ name: 'PEEK', arity: 2, flags: 'ReadOnly', first_key: 1, last_key: 1 }] }],
    [{ name: 'PEEK', arity: 2, commandFlags: ['READONLY'], firstKey: 1, lastKey: 1 }],
    [[['peek', 2, ['readonly'], 1, 1, 1]]],
  ])('%j is read', async (json) => {
    expect(await first(json)).toMatchObject({ name: 'PEEK', arity: 2, flags: ['readonly'] });
  });
});

test.each([
  [{ command: 'FAST', name: [], type: [], optional: true }, '[FAST]'],
  [{ name: 'v', enumargs: [{ name: 'ON' }, { name: 'AT', arguments: [{ name: 'n' }] }] }, '<ON | AT n>'],
  [{ name: [], optional: true, enumargs: [{ name: 'A' }, { name: 'B' }] }, '[A | B]'],
  [
    { command: 'IN', name: ['f', 'v'], multiple: true, variadic: true },
    'IN f v [v ...] [IN f v [v ...] ...]',
  ],
  [{ command: 'word', type: 'string', multiple: true }, 'word [word ...]'],
])('the older argument %j is %s', async (argument, syntax) => {
  expect(syntaxLine(await first({ X: { arguments: [argument] } }))).toBe(`X ${syntax}`);
});

test("a module's file has its version, and only the categories that it names", async () => {
  const entry = { module_since: '1.1.0', arity: 1, command_flags: ['WRITE'], acl_categories: ['BOXES'] };
  expect(await commandsOf({ 'x.a.json': { 'X.A': entry } })).toMatchObject([
    { since: '1.1.0', flags: ['write'], aclCategories: ['@boxes'] },
  ]);
});

test('"readonly" is a flag when it is true', async () => {
  const commands = await commandsOf({ 'all.json': { A: { readonly: true }, B: { readonly: false } } });
  expect(commands.map(({ flags }) => flags)).toEqual([['readonly'], []]);
});

test.each([
  ['{"GET": {"group": "string"}}', ['GET']],
  [
    '{"config": {"summary": "s", "group": "g", "subcommands": {"config|get": {"arity": 3}}}}',
    ['CONFIG', 'CONFIG GET'],
  ],
  ['[{"Name": "A", "Arity": 1}, {"Name": "B", "Arity": 1, "IsInternal": true}]', ['A']],
  ['{"name": "app", "description": "d", "module": "a.js", "scripts": {}}', []],
  ['{"compilerOptions": {"module": "esnext"}}', []],
  ['{"properties": {"summary": {"type": "string"}, "since": {"type": "string"}}}', []],
  ['{"GET": ["A reply."]}', []],
  ['{"string": {"display": "Strings", "description": "d"}}', []],
  ['[{"name": "GET", "arguments": ["k"], "expected": "v"}]', []],
  ['{"get": {"summary": "Reads."}}', ['GET']],
  ['[1, 2]', []],
  ['{"GET": ', undefined],
])('the commands of %s are %j', (text, names) => {
  expect(commandNamesIn({ describe: (path) => path, read: () => Buffer.from(text) }, 'x.json')).toEqual(
    names,
  );
});

describe.runIf(hasCorpora)('real metadata', () => {
  test("Garnet's keys are where Redis's are, and its flags are a server's", async () => {
    const { commands } = await loaded({ commands: corpus('garnet/libs/resources') });
    const redis = (await loaded({ commands: join(corpus('redis-doc-2025'), 'commands.json') })).commands;
    expect(commands).toHaveLength(327);
    const known = new Set(['module', ...redis.flatMap(({ flags }) => flags)]);
    expect(commands.flatMap(({ flags }) => flags).filter((flag) => !known.has(flag))).toEqual([]);
    const places = ({ keySpecs }) => keySpecs.map(({ begin, find }) => [begin, find]);
    for (const command of commands) {
      expect(places(command)).toEqual(places(redis.find(({ name }) => name === command.name) ?? command));
    }
  });
});
