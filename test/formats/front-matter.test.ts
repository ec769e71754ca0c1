import { expect, test } from 'vitest';
import { splitFrontMatter } from '../../src/formats/front-matter.ts';
import { errorsOf, generated, rewritten, source } from '../support/reference.ts';

const DATA = { title: 'T', since: '7.10', date: '2024-01-02', weight: 4, tags: ['a', 'b'], draft: false };

test.each([
  ['YAML', '---\ntitle: T\nsince: 7.10\ndate: 2024-01-02\nweight: 4\ntags: [a, b]\ndraft: false\n---\nBody'],
  [
    'YAML as Hugo takes it',
    '\n\n--- \ntitle: T\nsince: 7.10\ndate: 2024-01-02\nweight: 4\ntags: [\na,\n  b,\n]\ndraft: false\n----\nBody',
  ],
  [
    'TOML',
    '+++\ntitle = "T"\nsince = 7.10\ndate = 2024-01-02\nweight = 4\ntags = ["a", "b"]\ndraft = false\n+++\nBody',
  ],
  [
    'JSON',
    '{\n"title": "T", "since": 7.10, "date": "2024-01-02", "weight": 4, "tags": ["a", "b"], "draft": false\n}\nBody',
  ],
])('%s gives the same data, with versions and dates as written', (_, page) => {
  expect(splitFrontMatter(page, 'a.md')).toEqual({
    frontMatter: DATA,
    text: 'Body',
    line: page.split('\n').length,
  });
});

test.each([
  'Opening.\n\nHeading\n---\n\nText\n---\n',
  '{{< note >}}\nx\n',
  '{braces} first',
  '----\n\nA rule.',
])('%j has no front matter', (page) => {
  expect(splitFrontMatter(page, 'a.md')).toEqual({ frontMatter: {}, text: page, line: 1 });
});

test.each(['---js', '---javascript', '--- js', '---coffee'])('%s is refused and never run', (fence) => {
  expect(() => splitFrontMatter(`${fence}\n(globalThis.ran = true, {})\n---\n`, 'a.md')).toThrow(
    /a\.md: Front matter in "\w+" is refused/,
  );
  expect(globalThis).not.toHaveProperty('ran');
});

test.each([
  ['---\ntitle: T\nbad: a: b\n---\n', 3, /not valid YAML/],
  ['\n+++\ntitle = "T"\nbad =\n+++\n', 4, /not valid TOML/],
  ['{\n"a": 1,\n"b" 2}\n', 3, /not valid JSON/],
  ['---\ntitle: T\n', 1, /never closed/],
  ['---\n- a\n---\n', 1, /not a set of keys/],
  ['---\nf: !!js/function "x"\n---\n', 2, /not valid YAML/],
])('%j is an error at its line', async (page, line, message) => {
  expect(await errorsOf(rewritten(page))).toMatchObject([
    { file: expect.stringMatching(/a\.md$/), line, message: expect.stringMatching(message) },
  ]);
});

test('the same broken YAML in two files is two errors', async () => {
  const broken = '---\na: [\n---\n';
  expect(
    await errorsOf(generated({ local: source({ 'commands/a.md': broken, 'commands/b.md': broken }) })),
  ).toHaveLength(2);
});

test('aliases that multiply are refused, and a few are fine', async () => {
  const levels = Array.from({ length: 9 }, (_, n) => `l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`)}]`);
  expect(await errorsOf(rewritten(`---\nl0: &l0 x\n${levels.join('\n')}\n---\n`))).toMatchObject([
    { id: 'limit' },
  ]);
  expect((await rewritten('---\na: &x [1]\nb: *x\n---\n')).data.b).toEqual([1]);
});
