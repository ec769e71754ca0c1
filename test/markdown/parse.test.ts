import { join } from 'node:path';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import { parseMarkdown } from '../../src/markdown/parse.ts';
import { corpus, hasCorpora, ROOT } from '../support/corpora.ts';
import { filesIn, read } from '../support/files.ts';
import { errorsOf, rewritten } from '../support/reference.ts';

const remark = unified().use(remarkParse).use(remarkGfm, { singleTilde: false });

// Offsets are compared where a plugin edits by them.
const EDITED = ['inlineCode', 'link', 'image', 'definition', 'html', 'text'];
const outline = ({ type, value, url, depth, lang, position, children = [] }) => [
  [
    type,
    value,
    url,
    depth,
    lang,
    ...(EDITED.includes(type) ? [position?.start.offset, position?.end.offset] : []),
  ].join('|'),
  ...children.flatMap(outline),
];

function differing(root) {
  const pages = filesIn(root).filter((path) => path.endsWith('.md'));
  expect(pages.length).toBeGreaterThan(30);
  return pages.filter(
    (path) =>
      outline(parseMarkdown(read(root, path))).join('\n') !==
      outline(remark.parse(read(root, path))).join('\n'),
  );
}

test('the tests load the builds of the libraries that users get', () => {
  expect(import.meta.resolve('micromark')).not.toContain('/dev/');
});

test("the parser gives remark-parse's tree for the sample", () => {
  expect(differing(join(ROOT, 'sample'))).toEqual([]);
});

describe.runIf(hasCorpora)("the parser gives remark-parse's tree", () => {
  test.each(['redis-doc-2022', 'redis-doc-2025', 'valkey-doc', 'redis-docs'])(
    'for every page of %s',
    (name) => {
      expect(differing(corpus(name))).toEqual([]);
    },
  );
});

test.each([
  ['quotes', `${'>'.repeat(200_000)} x`],
  ['lists', `${'- '.repeat(100_000)}x`],
  ['emphasis', `${'*a **b '.repeat(5000)}c${' b** a*'.repeat(5000)}`],
  ['HTML tags', '<div>'.repeat(5000) + '</div>'.repeat(5000)],
  ['shortcodes', '{{< note >}}'.repeat(500) + '{{< /note >}}'.repeat(500)],
])('%s nested without end are refused by name', async (_, text) => {
  expect(await errorsOf(rewritten(text))).toMatchObject([
    { id: 'limit', file: expect.stringMatching(/a\.md$/) },
  ]);
});

describe.each([150, 98])('emphasis that is %i levels deep is refused with its file and command', (levels) => {
  const text = `${'*a '.repeat(levels)}b${' c*'.repeat(levels)}`;
  test.each([
    ["an argument's summary", { arguments: [{ name: 'key', type: 'key', summary: text }] }],
    ['the history', { history: [['1.0.0', text]] }],
    ['a replacement', { replaced_by: text }],
  ])('in %s', async (_, A) => {
    expect(await errorsOf(rewritten('Text.', { commands: { A } }))).toMatchObject([
      {
        id: 'limit',
        file: expect.stringMatching(/commands\.json$/),
        message: expect.stringMatching(/^A .*100 levels/),
      },
    ]);
  });
});
