import { describe, expect, test } from 'vitest';
import { codeTitle } from '../../src/markdown/code-titles.ts';
import { loaded, rewritten, source } from '../support/reference.ts';

const tabs = (...panels) =>
  ['<!-- tabs -->', ...panels.map((panel) => `<!-- tab -->\n\n### ${panel}`), '<!-- /tabs -->'].join('\n\n');

describe('VitePress and MkDocs', () => {
  test.each([
    [
      '::: code-group\n```sh [Old *one*]\na\n```\n```sh[New]\nb\n```\n\n```ini\nc\n```\n:::',
      tabs('Old \\*one\\*\n\n```sh\na\n```', 'New\n\n```sh\nb\n```', 'ini\n\n```ini\nc\n```'),
    ],
    [
      '=== "Linux"\n\n    A **tap**.\n\n=== "Mac"\n    ```sh\n    jug\n    ```\n\nBetween.\n\n=== "BSD"\n\n    A cup.',
      `${tabs('Linux\n\nA **tap**.', 'Mac\n\n```sh\njug\n```')}\n\nBetween.\n\n${tabs('BSD\n\nA cup.')}`,
    ],
    ['=== "A"\n\n    === "B"\n\n        b\n\n=== "C"\n\n    c', tabs(`A\n\n${tabs('B\n\nb')}`, 'C\n\nc')],
    ['::: details Why `a<b`?\nCups.\n:::', '<details><summary>Why a&lt;b?</summary>\n\nCups.\n\n</details>'],
    ['???+ note\n\n    Cups.', '<details open><summary>Note</summary>\n\nCups.\n\n</details>'],
    ['```md\n=== "Linux"\n```\n\nTitle\n===', '```md\n=== "Linux"\n```\n\nTitle\n==='],
    ['<!--@include: ../parts/p.md{2,2}-->', 'two'],
    ['<!-- @include: @/parts/p.md#mid -->', 'four'],
    ['Write `<!--@include: ./none.md-->`.', 'Write `<!--@include: ./none.md-->`.'],
    ['--8<-- "parts/p.md:1:2"', 'one\ntwo'],
    ['```ini\n--8<-- "parts/p.ini:size"\n```', '```ini\nsize = 3\n```'],
    ['<<< @/parts/p.sh{1} [Run]', '```sh [Run]\nfill\n```'],
  ])('%j', async (text, expected) => {
    const files = {
      'parts/p.md': 'one\ntwo\n<!-- #region mid -->\nfour\n<!-- #endregion mid -->\n',
      'parts/p.ini': 'a = 1\n; --8<-- [start:size]\nsize = 3\n; --8<-- [end:size]\n',
      'parts/p.sh': 'fill\n',
    };
    const { body, warnings } = await rewritten(text, { files });
    expect([body.trim(), warnings]).toEqual([expected, []]);
  });

  test('a file or a part that is missing is a warning', async () => {
    const { warnings } = await rewritten('Text.\n\n--8<-- "none.md"\n\n<!--@include: ./b.md#none-->');
    expect(warnings.map(({ line, message }) => [line, message])).toEqual([
      [3, 'The included file "none.md" cannot be read from the source, so its text is left out.'],
      [5, 'The included file "./b.md" has no part "none", so its text is left out.'],
    ]);
  });

  test.each([
    ['title="a b.conf" {1}', 'a b.conf'],
    ["title='a.conf'", 'a.conf'],
    ['{1,2} [a.conf]', 'a.conf'],
    ['hl_lines=[1,2]', undefined],
  ])('the title of code marked %s', (meta, title) => expect(codeTitle(meta)).toBe(title));
});

describe('the addresses of Docusaurus', () => {
  const files = {
    'docs/02-ops/01-setup.md': 'Set it up.',
    'docs/taps.md': '---\nslug: /plumbing\n---\n# Taps',
    'docs/7.0-notes.md': '# Notes',
    'static/files/a.pdf': 'PDF',
  };

  test.each([
    ['/docs/ops/setup', '/docs/ops/setup'],
    ['../docs/plumbing', '/docs/taps/'],
    ['@site/docs/02-ops/01-setup.md', '/docs/02-ops/01-setup/'],
    ['pathname:///files/a.pdf', expect.stringMatching(/a\.pdf$/)],
  ])('%s arrives', async (written, href) => {
    const { body, warnings } = await rewritten(`[it](${written})`, { files, upstream: 'none' });
    expect([/\((.*)\)/.exec(body)?.[1], warnings]).toEqual([href, []]);
  });

  test('a guide keeps its route, and they redirect to it', async () => {
    const { guides } = await loaded({ local: source(files) });
    expect(guides.filter(({ isProtocol }) => !isProtocol)).toMatchObject([
      { route: '/docs/02-ops/01-setup/', aliases: ['/docs/ops/setup/'], title: 'Setup', weight: 1 },
      { route: '/docs/7.0-notes/', aliases: [] },
      { route: '/docs/taps/', aliases: ['/docs/plumbing/'] },
    ]);
  });

  test('pathname:// lets no other scheme through', async () => {
    expect((await rewritten('[it](pathname://javascript:go)')).body.trim()).toBe('it');
  });
});
