import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { findNodes } from '../../src/markdown/nodes.ts';
import { parseMarkdown } from '../../src/markdown/parse.ts';
import { hasNoneInCode } from '../../src/markdown/shortcodes/in-code.ts';

const TAG = '{{< t >}}';

test('an ordinary page needs no parse, and one with a shortcode in code does', () => {
  expect(hasNoneInCode(`[\`GET\`](${TAG}) and \`k\`\n\n\`\`\`sh\nls\n\`\`\`\n\n${TAG}`)).toBe(true);
  for (const text of [`\`${TAG}\``, `\`\`\`\n${TAG}\n\`\`\``, `\`a\n${TAG}\``, `> ~~~\n> ${TAG}`])
    expect(hasNoneInCode(text)).toBe(false);
});

test('where the lines show no shortcode in code, the parser finds none', async () => {
  const blocks = [
    '\n',
    '\n\n',
    '\n```\n',
    '\n````\n',
    '\n  ```\n',
    '\n```x',
    '\n- ',
    '\n> ',
    '\n|-|-|\n',
    '\n<p>',
    '\n<pre>',
  ];
  const inline = [
    '`',
    '``',
    '`x`',
    '\\',
    '|',
    '[a](',
    ')',
    '<b c="',
    '">',
    '<!--',
    '-->',
    ' ',
    'x',
    '$$',
    'http://a.b/',
  ];
  const piece = fc.constantFrom(TAG, TAG, '{{<t>}}', '{{% t %}}', ...blocks, ...inline);
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 10, size: 'max' }), (pieces) => {
      const text = pieces.join('');
      if (!hasNoneInCode(text)) return;
      const written = findNodes(parseMarkdown(text), 'code', 'inlineCode').map(({ start, end }) =>
        text.slice(start, end),
      );
      expect(written.filter((code) => /^[`~]/.test(code) && code.includes('{{'))).toEqual([]);
    }),
    { numRuns: Math.max(5000, Number(process.env.RUNS ?? 0)) },
  );
});
