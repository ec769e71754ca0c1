import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { corpus, hasCorpora, SHARED } from '../support/corpora.ts';
import { folder, put, read, readPage } from '../support/files.ts';
import { repository } from '../support/git.ts';
import { generated, key, rewritten, sharedBuild, source } from '../support/reference.ts';

test("front matter is the page's own, under the metadata, under the computed keys", async () => {
  const { data } = await rewritten(
    '---\ntitle: Mine\nsince: 0.1\nweight: 3\ndate: 2024-01-02\ngithub_path: wrong\n---\nText',
    {
      commands: { A: { summary: 'Sum.', since: '7.10', vendor: { tier: 2 }, arguments: [key] } },
    },
  );
  expect(data).toEqual({
    title: 'A',
    linkTitle: 'A',
    description: 'Sum.',
    summary: 'Sum.',
    since: '7.10',
    weight: 3,
    date: '2024-01-02',
    vendor: { tier: 2 },
    arguments: [key],
    syntax_fmt: 'A key',
    syntax_diagram: 'syntax-diagram.svg',
    syntax_str: '',
    hidden: false,
  });
});

test('containers and help are hidden; a command that also has subcommands is not', async () => {
  const { page } = await generated({
    local: source(
      {},
      { BOX: { arity: -2 }, 'BOX HELP': {}, 'BOX OPEN': {}, LIST: { arity: -1 }, 'LIST ALL': {} },
    ),
  });
  expect(['box', 'box-help', 'box-open', 'list'].map((slug) => page(slug).data.hidden)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('the github keys name the real file of a checkout, and no file that it lacks', async () => {
  const root = folder({ 'ref/commands.json': { A: {}, B: {} }, 'ref/commands/A.md': 'x' });
  repository(root).git('remote', 'add', 'origin', 'https://me:secret@github.com/acme/docs.git');
  put(root, { 'ref/commands/b.md': 'not committed' });
  const { page } = await generated({ local: join(root, 'ref') });
  expect(page('a').data).toMatchObject({
    github_repo: 'https://github.com/acme/docs',
    github_branch: 'trunk',
    github_path: 'ref/commands/A.md',
  });
  expect(page('b').data).not.toHaveProperty('github_repo');
});

describe.runIf(hasCorpora)('against the generator that cmdref replaces', () => {
  test('its eight published pages come out the same', async () => {
    const { page } = await sharedBuild('redis-doc-2022');
    const slugs = readdirSync(join(SHARED, 'expected/pages'));
    expect(slugs).toHaveLength(8);
    for (const slug of slugs)
      expect(page(slug)).toMatchObject(readPage(join(SHARED, 'expected/pages'), slug));
  });

  test('all 364 syntax strings match exactly', async () => {
    const { page } = await sharedBuild('redis-doc-2022');
    const expected = Object.entries(JSON.parse(read(SHARED, 'expected/syntax.json')));
    expect(expected).toHaveLength(364);
    for (const [name, syntax] of expected)
      expect(page(name.toLowerCase().replaceAll(' ', '-')).data).toMatchObject(syntax);
  });

  test('every key of commands.json reaches the front matter', async () => {
    const { page } = await sharedBuild('redis-doc-2022');
    for (const [name, { replaced_by: _, ...entry }] of Object.entries(
      JSON.parse(read(corpus('redis-doc-2022/commands.json'))),
    )) {
      expect(page(name.toLowerCase().replaceAll(' ', '-')).data).toMatchObject(entry);
    }
  });
});
