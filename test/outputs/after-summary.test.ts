import { expect, test } from 'vitest';
import { textAfterSummary } from '../../src/outputs/after-summary.ts';

test.each([
  ['Reads a key.\n\nMore.\n', 'More.\n'],
  ['<!-- made -->\n\nReads a key. It is fast.\n', '<!-- made -->\n\nIt is fast.\n'],
  ['Reads a key\n', ''],
  ['Reads _a_\n[`key`](/commands/key). More.', 'More.'],
  ['Reads a [key](/docs/keys/).', 'Reads a [key](/docs/keys/).'],
  ['Reads a key and more.\n', 'Reads a key and more.\n'],
  ['Reads a key\nof any type.\n', 'Reads a key\nof any type.\n'],
])('under the summary "Reads a key.", %j is shown as %j', (text, shown) => {
  expect(textAfterSummary(text, 'Reads a key.')).toBe(shown);
});

test('an escape does not make the first sentence another', () => {
  expect(textAfterSummary('Reads \\<key>.\n\nMore.', 'Reads <key>.')).toBe('More.');
});
