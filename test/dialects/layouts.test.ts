import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { syntaxLine } from '../../src/grammar/syntax/print.ts';
import { cmdref } from '../support/cli.ts';
import { folder } from '../support/files.ts';
import { faultsOfSite } from '../support/html.ts';
import { built, errorsOf, generated, key, loaded } from '../support/reference.ts';

const METADATA = {
  'X.A': { summary: 'Adds.', arguments: [key] },
  'X.B': { summary: 'Bins.', arguments: [key] },
};
const page = (name, line = `${name} key`) => `# ${name}\n\n## Syntax\n\n    ${line}\n\nText of ${name}.\n`;
const names = async (files, options = {}) =>
  (await loaded({ local: folder(files), ...options })).commands.map(({ name }) => name).join();
const warningsOf = ({ warnings }) => warnings.map(({ id, file }) => `${id} ${file.split('/').at(-1)}`);

describe('pages are found', () => {
  test.each([
    'docs/commands/x.a.md',
    'commands/x.a.mdx',
    'commands/group/x.a.md',
    'commands/x.a/README.md',
    'website/docs/command-reference/02-things/X.A.md',
    'site/src/content/docs/commands/x-a.mdx',
    'doc/x.a.md',
    'docs/api/x.a.md',
  ])('at %s', async (path) => {
    const result = await generated({
      local: folder({ 'commands.json': { 'X.A': {} }, [path]: 'Its text.\n' }),
    });
    expect([result.page('x.a').body, result.warnings]).toEqual(['Its text.\n', []]);
  });

  test('by what they say, in a group folder', async () => {
    const local = folder({
      'commands.json': { SAVE: {}, 'ACL SAVE': {}, 'ACL LIST': {}, EVAL_RO: {} },
      'commands/acl/save.md': 'Saves users.',
      'commands/acl/all.md': '# ACL LIST\n\nLists users.',
      'commands/server/save.md': 'Saves data.',
      'commands/server/eval-ro.md': 'Reads.',
    });
    const { page: pageOf } = await generated({ local });
    expect(['acl-save', 'acl-list', 'save', 'eval_ro'].map((slug) => pageOf(slug).body.trim())).toEqual([
      'Saves users.',
      'Lists users.',
      'Saves data.',
      'Reads.',
    ]);
  });

  test('in group folders that no name gives away', async () => {
    const files = {
      'docs/ref/lists/q.pop.md': page('Q.POP'),
      'docs/ref/admin/q.stat.md': page('Q.STAT'),
      'docs/intro.md': '# Hi\n\nHello.',
    };
    const { commands, guides } = await loaded({ local: folder(files) });
    expect(commands.map(({ name, group }) => `${name} ${group}`)).toEqual(['Q.POP lists', 'Q.STAT admin']);
    expect(guides.map(({ route }) => route)).toContain('/docs/intro/');
  });

  test('when the folder of pages is the source', async () => {
    expect(await names({ 'q.pop.md': page('Q.POP'), 'q.put.md': page('Q.PUT') })).toBe('Q.POP,Q.PUT');
  });

  test('and a guide that has the name of a command is none', async () => {
    const files = { 'commands.json': { INFO: {} }, 'docs/info.md': '# About us\n\nWho we are.' };
    const { commands, guides } = await loaded({ local: folder(files) });
    expect([commands[0].page, guides[0].title]).toEqual([undefined, 'About us']);
  });
});

describe('metadata is found', () => {
  test.each(['core/commands.json', 'a/b/c/module_commands.json', 'res/CommandDocs.json'])(
    'at %s',
    async (path) => {
      expect(await names({ [path]: METADATA, 'package.json': { name: 'x' } })).toBe('X.A,X.B');
    },
  );

  test('as a file for each command', async () => {
    expect(
      await names({ 'lib/cmds/a.json': { A: { arity: 1 } }, 'lib/cmds/b.json': { B: { arity: 1 } } }),
    ).toBe('A,B');
    expect(await names({ 'command.json': { COMMAND: { arity: 1 } }, 'b.json': { B: { arity: 1 } } })).toBe(
      'B,COMMAND',
    );
  });

  test('and reported if it is broken', async () => {
    const errors = await errorsOf(names({ 'core/commands.json': '{"A": {', 'README.md': 'x' }));
    expect(errors).toMatchObject([{ id: 'invalid-json' }]);
  });
});

describe('what is not the reference', () => {
  const copies = [
    'vendor/redis',
    'deps/x',
    'third_party',
    'tests/fixtures',
    'pkg/testdata',
    'website/versioned_docs/version-1',
    'build',
  ];

  test.each(copies)('%s is passed over', async (place) => {
    const theirs = {
      [`${place}/commands.json`]: { THEIRS: { summary: 'x' } },
      [`${place}/commands/them.md`]: page('THEM'),
    };
    const result = await generated({ local: folder({ ...theirs, 'docs/commands/q.pop.md': page('Q.POP') }) });
    expect([result.commands, result.warnings]).toEqual([1, []]);
    expect(await errorsOf(names(theirs))).toMatchObject([
      { message: expect.stringContaining(`${place}/commands.json`) },
    ]);
  });

  test("a translation, a changelog and a command line's manual are passed over", async () => {
    const files = {
      'docs/en/commands/q.pop.md': page('Q.POP'),
      'docs/zh/commands/q.pop.md': page('Q.POP'),
      'tool/commands/run.md': '# tool run\n\n## Usage\n\n    tool run --fast [file]\n',
      'CHANGELOG.md': '## Q.OLD key [n]\n\nGone.\n',
    };
    expect((await loaded({ local: folder(files) })).commands.map(({ page: { path } }) => path)).toEqual([
      'docs/en/commands/q.pop.md',
    ]);
  });
});

describe('two places', () => {
  const twice = {
    'v1/commands/q.pop.md': page('Q.POP'),
    'v2/commands/q.pop.md': page('Q.POP'),
    'v2/commands/q.put.md': page('Q.PUT'),
  };
  const metadata = { 'a/commands.json': METADATA, 'b/commands.json': { 'Y.A': { summary: 'x' } } };

  test('stop the run, and both are named', async () => {
    expect(await errorsOf(names(twice))).toMatchObject([
      {
        message: expect.stringContaining('v1/commands (1 command), v2/commands (2 commands)'),
        hint: expect.stringContaining('--path'),
      },
    ]);
    expect(await errorsOf(names(metadata))).toMatchObject([
      { message: expect.stringContaining('a/commands.json (2 commands), b/commands.json (1 command)') },
    ]);
  });

  test('are settled by the config key, or by --path', async () => {
    expect(await names(twice, { layout: { pages: 'v2/commands' } })).toBe('Q.POP,Q.PUT');
    expect(await names(twice, { path: 'v1' })).toBe('Q.POP');
    expect(await names(metadata, { layout: { metadata: ['a', 'b/commands.json'] } })).toBe('X.A,X.B,Y.A');
    expect(await errorsOf(names(twice, { layout: { pages: 'v2/comands' } }))).toMatchObject([
      { hint: 'Did you mean v2/commands?' },
    ]);
  });

  test('are one if they are copies, and the usual place wins with a warning', async () => {
    expect(await names({ 'a/commands.json': METADATA, 'b/c/commands.json': METADATA })).toBe('X.A,X.B');
    const result = await generated({
      local: folder({ 'commands.json': METADATA, 'b/commands.json': { Y: { arity: 1 } } }),
    });
    expect([result.commands, warningsOf(result)]).toEqual([2, ['unused-file commands.json']]);
  });
});

describe('among the commands', () => {
  const base = { 'docs/commands/a/q.pop.md': page('Q.POP') };

  test('what was not used is a warning', async () => {
    const files = {
      'docs/commands/x.rst': 'X\n=',
      'docs/commands/logo.png': 'x',
      'docs/commands/_later/q.new.md': page('Q.NEW'),
      'docs/commands/b/q.pop.md': page('Q.POP'),
    };
    const result = await generated({ local: folder({ ...base, ...files }) });
    expect([result.commands, warningsOf(result).sort()]).toEqual([
      1,
      ['repeated-page q.pop.md', 'unused-file _later', 'unused-file x.rst'],
    ]);
  });

  test('a folder is a group, titled by its category or its index', async () => {
    const files = {
      'docs/commands/a/_category_.yml': 'label: Queues & co\nlink: { description: In order. }',
      'docs/commands/set/index.md': '---\ntitle: Set commands\n---\n',
      'docs/commands/set/sadd.md': page('SADD'),
      'docs/commands/c/_category_.json': { label: 'Third' },
      'docs/commands/c/q.c.md': page('Q.C'),
    };
    expect((await loaded({ local: folder({ ...base, ...files }) })).groups).toEqual([
      { id: 'a', title: 'Queues & co', description: 'In order.' },
      { id: 'set', title: 'Set' },
      { id: 'c', title: 'Third' },
    ]);
  });

  test('a draft keeps its text out', async () => {
    const draft = '---\ndraft: true\n---\n';
    const result = await generated({
      local: folder({
        'commands.json': METADATA,
        'commands/x.a.md': `${draft}Secret.`,
        'commands/x.b.md': 'b',
      }),
    });
    expect([result.page('x.a').body, result.warnings]).toEqual(['Adds.\n', []]);
    expect(result.page('x.a').data.draft).toBe(true);
    expect(await names({ ...base, 'docs/commands/q.new.md': draft + page('Q.NEW') })).toBe('Q.POP');
  });
});

test('guides beside the commands are built, and links arrive however a site generator spells them', async () => {
  const links = [
    '../intro.mdx',
    '/docs/intro',
    '/intro',
    '../ops/',
    './',
    '/content/commands/_index.md',
    './about.md',
    'q.pop.md#qpop',
    '/docs/commands/q.pop#syntax',
  ];
  const local = folder({
    'web/docs/intro.mdx': "import A from 'a';\n\n# Start here\n\nHello.",
    'web/docs/ops/README.md': '# Running\n\nIt runs.',
    'web/docs/ops/more.md': '[up](./) [around](../ops/)',
    'web/docs/commands/about.md': '# About these\n\nAll of them.',
    'web/docs/commands/q.pop.md': page('Q.POP'),
    'web/docs/commands/q.put.md': `${page('Q.PUT')}\n${links.map((link) => `[x](${link})`).join('\n')}\n`,
    'web/blog/post.md': '# News',
  });
  const { page: pageOf, warnings } = await generated({ local });
  expect(
    [...pageOf('q.put').body.matchAll(/\]\((.*)\)/g)].map(([, href]) => href.replace(/\/$/, '')),
  ).toEqual([
    '/docs/intro',
    '/docs/intro',
    '/docs/intro',
    '/docs/ops',
    '/commands',
    '/commands',
    '/docs/about',
    '/commands/q.pop',
    '/commands/q.pop',
  ]);
  const { html, site, guides } = await built({ local });
  expect(html('docs/intro').match(/Start here<\/h\d/g)).toHaveLength(1);
  expect(html('docs/ops/more')).toContain('<a href="/docs/ops/">up</a> <a href="/docs/ops/">around</a>');
  expect([warnings, faultsOfSite(site), guides]).toEqual([[], [], 5]);
});

test('a page under docs/ is also reached at its path', async () => {
  const { html } = await built({
    local: folder({ 'commands.json': METADATA, 'docs/commands/x.a.md': 'a', 'docs/ops/README.md': 'b' }),
  });
  expect(html('docs/commands/x.a')).toContain('url=/commands/x.a/');
  expect(html('docs/ops/readme')).toContain('url=/docs/ops/');
});

test('pages and metadata may come from two sources', async () => {
  const local = folder({ 'doc/commands.md': '## X.A\n\nFirst.\n\n## X.B\n\nSecond.\n' });
  const { commands } = await loaded({ local, commands: join(folder({ 'm.json': METADATA }), 'm.json') });
  expect(commands.map((command) => [syntaxLine(command), command.page.text])).toEqual([
    ['X.A key', 'First.\n'],
    ['X.B key', 'Second.\n'],
  ]);
});

test('a run says what it read, also when nothing has changed', async () => {
  const cwd = folder({
    'core/commands.json': METADATA,
    'docs/commands/x.a.md': 'a',
    'docs/commands/x.b.md': 'b',
    'docs/intro.md': 'c',
  });
  for (let run = 0; run < 2; run++) {
    const { stdout, stderr } = await cmdref(['build', '--local', '.'], { cwd });
    expect(stdout + stderr).toContain(
      'Read .: 2 pages in docs/commands/, 1 guide in docs/, 1 metadata file in core/commands.json.',
    );
  }
});

test('a refusal names what it saw', async () => {
  const [{ message, hint }] = await errorsOf(
    names({ 'doc/commands/a.rst': 'x', 'doc/commands/b.rst': 'x', 'README.md': 'x' }),
  );
  expect(message).toContain('Saw doc/commands/*.rst (2), README.md.');
  expect(hint).toMatch(/--commands.*layout\.pages.*--path/);
});
