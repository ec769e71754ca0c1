import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { syntaxLine } from '../../src/grammar/syntax/print.ts';
import { corpus, hasCorpora, REFERENCES } from '../support/corpora.ts';
import { folder } from '../support/files.ts';
import {
  errorsOf,
  generated,
  key,
  loaded,
  rewritten,
  sharedBuild,
  sharedReference,
  source,
  token,
} from '../support/reference.ts';

const fromJson = (files) => loaded({ commands: folder(files) });

describe('the older spelling', () => {
  test.each([
    ['[BY pattern]', { command: 'BY', name: 'pattern', type: 'pattern', optional: true }],
    [
      'field value [field value ...]',
      { name: ['field', 'value'], type: ['string', 'string'], multiple: true },
    ],
    ['[ASC | DESC]', { name: 'order', type: 'enum', enum: ['ASC', 'DESC'], optional: true }],
    ['KEYS key [key ...]', { command: 'KEYS', ...key, variadic: true }],
    ['GET key [GET key ...]', { command: 'GET', ...key, multiple: true }],
    ['[NOW]', { command: 'NOW', optional: true }],
    ['[NOW]', { name: 'now', type: 'enum', enum: ['NOW'], optional: true }],
    ['MODE FAST', { command: 'MODE', type: 'enum', enum: ['FAST'] }],
    ['<EX seconds | KEEPTTL>', { type: 'enum', enum: ['EX seconds', 'KEEPTTL'] }],
    ['<key | "">', { name: 'key', type: 'enum', enum: ['key', '""'] }],
    [
      '[key [TO a b]]',
      {
        name: 'b',
        type: 'block',
        optional: true,
        block: [key, { command: 'TO', name: ['a', 'b'], optional: true }],
      },
    ],
  ])('gives %s', async (expected, argument) => {
    const { commands } = await fromJson({ 'commands.json': { X: { arguments: [argument] } } });
    expect(syntaxLine(commands[0])).toBe(`X ${expected}`);
  });
});

describe('per-command JSON', () => {
  test('gives the full name, upper-case tokens and the one model of key specs', async () => {
    const spec = {
      flags: ['RW', 'UPDATE'],
      begin_search: { index: { pos: 2 } },
      find_keys: { keynum: { keynumidx: 0, firstkey: 1, step: 1 } },
    };
    const { commands } = await fromJson({
      'geo-near.json': { NEAR: { container: 'GEO', arity: -3, key_specs: [spec], arguments: [token('km')] } },
      'far.json': { FAR: { arguments: [token('mi')] } },
    });
    expect(commands.map(syntaxLine)).toEqual(['FAR MI', 'GEO NEAR KM']);
    expect(commands[1]).toMatchObject({
      flags: ['movablekeys'],
      keySpecs: [{ begin: { index: 2 }, find: { type: 'keynum', firstKey: 1 }, flags: ['RW', 'update'] }],
    });
  });

  test.each([
    [['WRITE', 'FAST'], ['STRING'], '@string @write @fast'],
    [['WRITE', 'FAST'], ['STRING', 'WRITE', 'FAST'], '@string @write @fast'],
    [['READONLY'], ['SCRIPTING'], '@scripting @slow'],
    [['ADMIN', 'BLOCKING'], [], '@admin @dangerous @blocking @slow'],
  ])('flags %j with categories %j give %s', async (flags, categories, expected) => {
    const { commands } = await fromJson({
      'x.json': { X: { command_flags: flags, acl_categories: categories } },
    });
    expect(commands[0].aclCategories.join(' ')).toBe(expected);
  });
});

test('sorted_set and sorted-set are one group', async () => {
  const { groups } = await fromJson({
    'commands.json': { A: { group: 'sorted_set' }, B: { group: 'sorted-set' } },
  });
  expect(groups).toEqual([{ id: 'sorted-set', title: 'Sorted set' }]);
});

describe('replies', () => {
  const replies = (two, three) => ({
    files: { 'resp2_replies.json': { A: two }, 'resp3_replies.json': { A: three } },
  });

  test('that are equal are shown once, before the examples', async () => {
    expect((await rewritten('Text.\n\n@examples\n\nx\n', replies(['One.'], ['One.']))).body).toBe(
      'Text.\n\n## Return\n\nOne.\n\n## Examples\n\nx\n',
    );
  });

  test('that differ are shown for each protocol', async () => {
    expect((await rewritten('Text.', replies(['Any of:', '* `B`'], ['Three.']))).body).toBe(
      'Text.\n\n## Return\n\n### RESP2\n\nAny of:\n* [`B`](/commands/b)\n\n### RESP3\n\nThree.\n',
    );
  });

  test('come from reply_schema where there is no text', async () => {
    const commands = {
      A: {
        reply_schema: {
          oneOf: [
            { const: 'OK' },
            { type: 'object', description: 'Pairs <x>.', properties: { n: { type: 'integer' } } },
          ],
        },
      },
    };
    const labels = (body) => body.replace(/\]\([^)]*\)/g, ']');
    expect(labels((await rewritten('', { commands })).body)).toContain(
      '### RESP3\n\nOne of the following:\n* [Simple string reply]: `OK`.\n* [Map reply]: Pairs \\<x>.\n  * `n`: [Integer reply]\n',
    );
    expect((await rewritten('@return\n\nOwn.', { commands })).body).toBe('## Return\n\nOwn.');
  });
});

test("in Redis's docs layout the front matter is the metadata, and a page's own syntax stands only without arguments", async () => {
  const page = (title, more) =>
    `---\ntitle: ${title}\ngroup: json\n${more}\n---\n[x](../../develop/other#y)\n`;
  const local = folder({
    'content/commands/json.a.md': page('JSON.A', 'syntax_fmt: JSON.A own [words]'),
    'content/commands/json.b.md': page('JSON.B', 'syntax_fmt: stale\narguments: [{name: key, type: key}]'),
    'content/commands/overview.md': '---\ntitle: Overview\n---\nNot a command.',
  });
  const result = await generated({ local, upstream: 'https://redis.io/docs/latest' });
  expect(result).toMatchObject({ commands: 2, warnings: [] });
  expect(result.page('json.a')).toMatchObject({
    data: { syntax_fmt: 'JSON.A own [words]' },
    body: '[x](https://redis.io/docs/latest/develop/other#y)\n',
  });
  expect(result.page('json.b').data.syntax_fmt).toBe('JSON.B key');
});

test.each([
  [{ 'README.md': 'x', 'package.json': { name: 'x' } }, /Saw README\.md, package\.json\. Looked for/],
  [{ 'commands/a.md': 'x', 'topics/t.md': 'x' }, /Saw commands\/a\.md, topics\/t\.md\. Looked for/],
])('a folder in no dialect says what was looked for: %j', async (files, message) => {
  expect(await errorsOf(generated({ local: folder(files) }))).toMatchObject([
    { message: expect.stringMatching(message) },
  ]);
});

test('a dump of COMMAND DOCS is read, and commands under a wrapping key are refused', async () => {
  const set = { arguments: [{ name: 'f', flags: ['optional', 'multiple'] }] };
  const { commands } = await fromJson({
    'dump.json': { config: { summary: 'x', subcommands: { 'config|set': set } } },
  });
  expect(commands.map(syntaxLine)).toEqual(['CONFIG', 'CONFIG SET [f [f ...]]']);
  expect(await errorsOf(fromJson({ 'x.json': { commands: { A: set } } }))).toMatchObject([
    { message: '"commands" holds commands, and is not one.' },
  ]);
});

test('near misses of known keys and types warn, as does a keyword that only syntax_fmt has', async () => {
  const { warnings } = await rewritten('---\nsyntax_fmt: A [NX] [FPHA x]\n---\n', {
    commands: {
      A: { sumary: 'x', vendor: 1, arguments: [{ ...token('NX'), type: 'pure_token', optinal: true }] },
    },
  });
  expect(warnings.map(({ id, hint }) => (id === 'syntax-mismatch' ? id : hint))).toEqual([
    'Did you mean summary?',
    'Did you mean optional?',
    'Did you mean pure-token?',
    'syntax-mismatch',
  ]);
});

test('a module with no pages at all adds no warnings to a reference', async () => {
  expect(
    await generated({ local: source(), commands: folder({ 'm.json': { 'M.A': {}, 'M.B': {} } }) }),
  ).toMatchObject({ commands: 5, warnings: [] });
});

test('each fault in the metadata is reported at its own line', async () => {
  const json =
    '{"A": {\n"history": [["1.0"]],\n"arguments": [\n{"name": "a", "optional": "maybe"},\n{"type": "oneof", "name": "b"}]},\n"B": 1}';
  const errors = await errorsOf(generated({ local: source({ 'commands.json': json }) }));
  expect(errors.map(({ line, message }) => `${line} ${message}`).sort()).toEqual([
    '2 A: history[0] must be ["version", "note"].',
    '4 A: arguments[0].optional must be true or false.',
    '5 A: arguments[1] is a oneof or block with no "arguments".',
    '6 B: the metadata is not an object.',
  ]);
});

describe.runIf(hasCorpora)('the real dialects', () => {
  test('redis-doc-2025 has both protocols in the Markdown and on the site', async () => {
    const { page, html } = await sharedBuild('redis-doc-2025');
    expect(page('hgetall').body).toMatch(/### RESP2\n\n\[Array reply\][^]*### RESP3\n\n\[Map reply\]/);
    expect(page('llen').body).not.toContain('RESP2');
    expect(html('commands/hgetall')).toContain('class="tabs"');
  });

  test("Valkey's derived categories, flags and key specs are those that redis-doc got from a server", async () => {
    const [valkey, redis] = await Promise.all([
      sharedReference(REFERENCES.valkey.options),
      sharedReference(REFERENCES['redis-doc-2025'].options),
    ]);
    const facts = ({ aclCategories, flags, keySpecs }) =>
      JSON.stringify([
        aclCategories.toSorted(),
        flags.includes('movablekeys'),
        keySpecs.map(({ begin, find }) => [begin, find]),
      ]);
    const shared = redis.commands
      .map((command) => [command, valkey.commands.find(({ name }) => name === command.name)])
      .filter(([, twin]) => twin);
    expect(shared).toHaveLength(370);
    // Valkey made these two blocking commands.
    expect(shared.filter(([a, b]) => facts(a) !== facts(b)).map(([{ name }]) => name)).toEqual([
      'WAIT',
      'WAITAOF',
    ]);
  });

  test('Valkey has its topics as guides, and replies for commands with no page', async () => {
    const { page, html, diagnostics } = await sharedBuild('valkey');
    expect(html('topics/protocol')).not.toMatch(/<li>\s*<\/li>/);
    expect(page('cluster-slot-stats').body).toContain('[Array reply](/topics/protocol#arrays)');
    expect(diagnostics.filter(({ id }) => id === 'missing-page')).toHaveLength(27);
  });

  test('modules are named, and pass on keys that cmdref does not know', async () => {
    const { commands } = await sharedReference(REFERENCES.modules.options);
    expect([...new Set(commands.map(({ module }) => module))]).toEqual(['Search', 'JSON']);
    expect((await sharedBuild('modules')).page('ft.cursor-read').data).toHaveProperty('command_tips');
  });

  test("a site's commands.json gives the same commands again", async () => {
    for (const name of ['valkey', 'redis-docs', 'redis-doc-2021']) {
      const facts = ({ commands }) =>
        commands.map((command) => [
          syntaxLine(command),
          command.summary,
          command.aclCategories,
          command.keySpecs,
          command.hidden,
        ]);
      expect(
        facts(await loaded({ commands: join((await sharedBuild(name)).site, 'commands.json') })),
      ).toEqual(facts(await sharedReference(REFERENCES[name].options)));
    }
  });

  test('valkey-doc alone has its pages as commands, under their right names', async () => {
    const { commands } = await sharedReference({ local: corpus('valkey-doc') });
    const stated = new Set(
      (await sharedReference(REFERENCES.valkey.options)).commands.map(({ name }) => name),
    );
    expect([commands.length, commands.filter(({ name }) => !stated.has(name))]).toEqual([372, []]);
  });
});
