import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { displayPath } from '../../src/system/paths.ts';
import { corpus, hasCorpora } from '../support/corpora.ts';
import { folder } from '../support/files.ts';
import { faultsOfSite } from '../support/html.ts';
import { built, errorsOf, generated, loaded, rewritten, source } from '../support/reference.ts';

describe('a subset', () => {
  const local = () =>
    source({}, { BOX: { group: 'x_y' }, 'BOX OPEN': {}, 'BOX SHUT': {}, BOXER: {}, 'JSON.GET': {} });
  const names = async (options) =>
    (await loaded({ local: local(), ...options })).commands.map(({ name }) => name).join();

  test.each([
    ['get, a', 'A,GET'],
    ['box', 'BOX,BOX OPEN,BOX SHUT'],
    ['box-open,Box  Shut', 'BOX OPEN,BOX SHUT'],
    ['*get', 'GET,JSON.GET'],
    ['json.*,?', 'A,B,JSON.GET'],
    ['@string', 'A,B,GET'],
    ['@X_Y', 'BOX'],
  ])('--only %j is %s', async (only, expected) => {
    expect(await names({ only })).toBe(expected);
  });

  test('--only-file takes comments, commas and CRLF', async () => {
    expect(
      await names({
        onlyFile: join(folder({ list: '\ufeff# ours\r\nget # reads\r\n\r\nBOX OPEN, a\r\n' }), 'list'),
      }),
    ).toBe('A,BOX OPEN,GET');
  });

  test('each name that matches nothing is an error with a near match', async () => {
    const onlyFile = join(folder({ list: 'a\n@strng\n' }), 'list');
    expect(await errorsOf(names({ only: 'GTE', onlyFile }))).toMatchObject([
      { file: '--only', hint: 'Did you mean GET?' },
      { line: 2, hint: 'Did you mean @string?' },
    ]);
  });

  test('links to what is left out become text, with no warning', async () => {
    const result = await rewritten('`B` [b](b.md#notes) [g](/commands/get)', {
      only: 'A',
      commands: { A: { replaced_by: '`B`' } },
    });
    expect(result).toMatchObject({ body: '`B` b g', data: { replaced_by: '`B`' }, warnings: [] });
  });

  describe.runIf(hasCorpora)('of a real reference', () => {
    test('has no broken link', async () => {
      const { site, commands } = await built({
        local: corpus('redis-doc-2025'),
        only: '@hash,CLIENT,GETSET',
      });
      expect([commands, faultsOfSite(site)]).toEqual([16 + 19 + 1, []]);
    });
  });
});

describe('an overlay', () => {
  const overlaid = (files) => generated({ local: [source(), folder(files)] });

  test('patches single fields, removes one with null, and keeps the text', async () => {
    const { data, body } = (
      await overlaid({ 'commands.json': { a: { complexity: 'O(2)', since: null } } })
    ).page('a');
    expect(data).toMatchObject({ summary: 'The first.', complexity: 'O(2)', syntax_fmt: 'A key' });
    expect([data.since, body]).toEqual([undefined, expect.stringContaining('Text.')]);
  });

  test("replaces a page's text, with no metadata of its own", async () => {
    expect((await overlaid({ 'commands/a.md': 'Ours, see [B](b.md#notes).' })).page('a')).toMatchObject({
      body: 'Ours, see [B](/commands/b/#notes).',
      data: { summary: 'The first.' },
    });
  });

  test('patches from front matter alone', async () => {
    expect((await overlaid({ 'commands/a.md': '---\nsummary: Ours.\n---\n' })).page('a')).toMatchObject({
      body: expect.stringContaining('Text.'),
      data: { description: 'Ours.' },
    });
  });

  test('adds commands, in JSON or in front matter, and links reach them', async () => {
    const result = await overlaid({
      'commands.json': { 'V.ONE': {} },
      'commands/v.one.md': '`V.TWO`',
      'commands/v.two.md': '---\ntitle: V.TWO\ngroup: vendor\n---\nTwo.',
    });
    expect([result.commands, result.page('v.one').body, result.warnings]).toEqual([
      5,
      '[`V.TWO`](/commands/v.two)',
      [],
    ]);
  });

  test('has the last word over --commands', async () => {
    const commands = folder({ 'more.json': { A: { summary: 'Middle.', complexity: 'Middle.' } } });
    const { page } = await generated({
      local: [source(), folder({ 'commands.json': { A: { summary: 'Last.' } } })],
      commands,
    });
    expect(page('a').data).toMatchObject({ summary: 'Last.', complexity: 'Middle.' });
  });

  test('is named when its patch is at fault', async () => {
    const overlay = folder({ 'commands.json': { A: { arity: 'x' } } });
    expect(await errorsOf(generated({ local: [source(), overlay] }))).toMatchObject([
      { file: displayPath(join(overlay, 'commands.json')), line: 3 },
    ]);
  });
});

test('an empty overlay warns, and one with files that are no reference is an error', async () => {
  const { commands, warnings } = await generated({ local: [source(), folder({ '.gitkeep': '' })] });
  expect([commands, warnings]).toMatchObject([3, [{ id: 'empty-overlay' }]]);
  expect(await errorsOf(generated({ local: [source(), folder({ 'notes.txt': '' })] }))).toMatchObject([
    { id: 'source' },
  ]);
});
