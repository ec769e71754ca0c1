import { expect, test } from 'vitest';
import { createHtmlRenderer } from '../../../src/site/html/render.ts';

const { page } = createHtmlRenderer((href) => href);

test.each([
  ['<center>\n\n## Inner\n\n</center>', ['inner', 'last']],
  ['<div align="center"><div>\n\n### Inner\n\n</div></div>', ['inner', 'last']],
  ['<details>\n\n## Inner\n\n</details>', ['last']],
  ['<!-- tabs -->\n\n<!-- tab -->\n\n### Inner\n\n<!-- /tabs -->', ['last']],
])('the contents list a heading in a plain wrapper, and none in a fold or tab: %j', (markdown, ids) => {
  expect(page(`${markdown}\n\n## Last`).toc.map(({ id }) => id)).toEqual(ids);
});

test('a span that is no number is left out', () => {
  const { lead } = page(
    '<table><tr><td>a<tr><td rowspan="x" colspan="2">b<td rowspan="2" colspan="">c</table>',
  );
  expect(lead).toContain('<td colspan="2">b</td><td rowspan="2">c</td>');
});
