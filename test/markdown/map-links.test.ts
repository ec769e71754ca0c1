import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { mapLinks } from '../../src/markdown/links/map-links.ts';

const moved = (text) => mapLinks(text, (href) => (href.startsWith('/') ? `/base${href}` : href));
/** HTML of several lines at the top rules out the shortcut for plain links. */
const PARSED = '<!--\n-->\n\n';

test('a link moves, and what only looks like one stays', () => {
  expect(moved('[a](/a) ![`b`](/b) [c](c)')).toBe('[a](/base/a) ![`b`](/base/b) [c](c)');
  for (const text of ['`[a](/a)`', '```\n[a](/a)\n```', '    [a](/a)', '\\[a](/a)', '`x\n[a](/a)\ny`'])
    expect(moved(text)).toBe(text);
});

test('the shortcut for plain links agrees with the parser', async () => {
  const links = ['[a](/a)', '[`b`](/b)', '![c](/c)'];
  const marks = ['\n', '\n\n', '\n```\n', '```', '`', '``', '\\', '[', ']', '<', '>', '- ', '> ', '|', '# '];
  const html = ['<!--', '-->', '<!-- x -->', '<b c="', '">', '<div>', '<b>\n', '<pre>', '</pre>'];
  const piece = fc.constantFrom(...links, ...marks, ...html, ' ', '  ', '\t', 'x', '\n```\nx\n```\n');
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 9, size: 'max' }), (pieces) => {
      const text = pieces.join('');
      expect(PARSED + moved(text)).toBe(moved(PARSED + text));
    }),
    { numRuns: Math.max(5000, Number(process.env.RUNS ?? 0)) },
  );
});
