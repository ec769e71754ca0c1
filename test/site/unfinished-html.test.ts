import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeTree } from '../../src/site/html/safe-tree.ts';
import { elementsIn, textIn } from '../../src/site/html/tree.ts';
import { generated, source } from '../support/reference.ts';

const REST = '\n\n## Later\n\nKept.';
const headingsIn = (markdown) =>
  elementsIn(safeTree(markdown).children)
    .filter(({ tagName }) => tagName === 'h2')
    .map(textIn);

test.each(['<div title="a', '- <!-- a', '<p>a <b', '> <?php a', '<p></'])(
  '%s does not swallow the rest of its page',
  (html) => {
    expect(headingsIn(html + REST)).toEqual(['Later']);
  },
);

test('a tag that breaks off is shown as text', () => {
  expect(textIn(safeTree(`<p>a <b title="c${REST}`))).toContain('a <b title="c');
});

test('no HTML in a list item takes a later section with it', async () => {
  const piece = fc.constantFrom(
    '<',
    '>',
    '</',
    '<!',
    '<?',
    '<!--',
    '-->',
    '-',
    '!',
    '<b',
    '<i>',
    ' a',
    '=',
    '"',
    "'",
    ' ',
    '/',
  );
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 8, size: 'max' }), (pieces) => {
      expect(headingsIn(`- <div>${pieces.join('')}${REST}`)).toEqual(['Later']);
    }),
    { numRuns: Math.max(1000, Number(process.env.RUNS ?? 0)) },
  );
});

test.each(['<div id=a></b>', '<li><dd>'])(
  '%s over and over is refused as too deep, with its file',
  async (tags) => {
    const local = source({ 'commands/a.md': tags.repeat(500) });
    await expect(generated({ local })).rejects.toMatchObject({
      diagnostics: [{ id: 'limit', file: expect.stringMatching(/a\.md$/) }],
    });
  },
);

test('many lists with no end tags for their items are not deep', async () => {
  const local = source({ 'commands/a.md': '<ul><li>a<li>b</ul><dl><dt>c<dd>d</dl>'.repeat(200) });
  expect((await generated({ local })).warnings).toEqual([]);
});
