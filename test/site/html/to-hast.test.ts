import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { needsMending } from '../../../src/markdown/callouts.ts';
import { printHtml } from '../../../src/site/html/print.ts';
import { safeTree } from '../../../src/site/html/safe-tree.ts';

const BLOCKS = [
  '## Options',
  '## The `NX` <b>flag</b> {#own}',
  'Title\n---',
  '| a | b | c |\n|:-|-|-:|\n| 1 | 2 |',
  '```sh title="run.sh"\nls <dir>\n```',
  '<details open><summary>More</summary>\n\nText.\n\n</details>',
  '<a name="here">',
  '<div title="cut',
  '- [x] done\n\n  > quoted',
  'A note.[^1]\n\n[^1]: Its text.',
  'See [it].\n\n[it]: https://example.com',
];

test('a page that is brought out of the parser whole gives the same HTML as one that stays inside', async () => {
  const html = (markdown) => printHtml(safeTree(markdown).children);
  await fc.assert(
    fc.property(fc.array(fc.constantFrom(...BLOCKS), { maxLength: 6 }), (blocks) => {
      const [inside, outside] = ['[?', '[!'].map((first) => [first, ...blocks].join('\n\n'));
      expect([inside, outside].map(needsMending)).toEqual([false, true]);
      expect(html(outside).replace('[!', '[?')).toBe(html(inside));
    }),
  );
});

test('nesting is refused past the limit, and no sooner', () => {
  const nested = (levels) => `${'*a _b '.repeat(levels / 2)}c${' b_ a*'.repeat(levels / 2)}`;
  expect(printHtml(safeTree(nested(98)).children).match(/<em>/g)).toHaveLength(98);
  for (const levels of [100, 20_000]) expect(() => safeTree(nested(levels))).toThrow('limit of 100 levels');
});
