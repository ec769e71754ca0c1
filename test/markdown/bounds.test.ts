import { expect, test } from 'vitest';
import { parseMarkdown } from '../../src/markdown/parse.ts';
import { rewrite } from '../../src/markdown/rewrite.ts';
import { folder, read } from '../support/files.ts';
import { built, errorsOf, source } from '../support/reference.ts';

const table = (size, prefix = '') =>
  ['a|'.repeat(size), '-|'.repeat(size), ...Array(size).fill('b|')]
    .map((line) => `${prefix}${line}\n`)
    .join('');
const HUGE = table(2000);

test('cells are counted before a table is parsed, in a quote too, and only as far as a blank line', () => {
  expect(() => parseMarkdown(HUGE)).toThrow('250,000 cells');
  expect(() => parseMarkdown(table(2000, '> '))).toThrow('250,000 cells');
  const tree = parseMarkdown(`${table(30)}\n${'Text\n'.repeat(10_000)}`);
  expect(tree.children.map(({ type }) => type)).toEqual(['table', 'paragraph']);
});

test.each([
  ['a.md', () => source({ 'commands/a.md': HUGE })],
  ['guide.md', () => source({ 'docs/guide.md': HUGE })],
  ['resp2_replies.json', () => source({ 'resp2_replies.json': { A: [HUGE] } })],
  ['README.md', () => folder({ 'README.md': `## JAR.PUT key\n\n${HUGE}\n## JAR.GET key\n\nGets.\n` })],
])('a table over the limit is refused by name in %s', async (file, local) => {
  expect(await errorsOf(built({ local: local() }))).toMatchObject([
    { id: 'limit', file: expect.stringContaining(file), message: expect.stringContaining('250,000 cells') },
  ]);
});

test.each([
  ['```text\nx', '\n```\n'],
  ['~~~~\nx\n~~~\n', '~~~~\n'],
  ['Text.\n\n```\n', '```\n'],
  ['```\nx\n    ```\n', '```\n'],
  ['<!-- later\n', '-->\n'],
  ['```\nx\n````  \n\n', ''],
  ['    ```\n', ''],
  ['- ```\n  x\n', ''],
])('the text %j gets the end %j', (text, end) => {
  const context = { page: { route: '/' }, report: () => {}, reached: [], ownWords: new Set() };
  expect(rewrite({ text, file: 'a.md', path: 'a.md', line: 1 }, context)).toBe(text + end);
});

test('a page that ends inside a fence leaves the next page out of it in llms-full.txt', async () => {
  const { site } = await built({ local: source({ 'commands/a.md': 'Text.\n\n```text\nopen' }) });
  const { children } = parseMarkdown(read(site, 'llms-full.txt'));
  const titles = children.filter(({ depth }) => depth === 1).map((title) => title.children[0].value);
  expect(titles).toEqual(expect.arrayContaining(['A', 'B', 'GET']));
});
