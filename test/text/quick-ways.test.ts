// Each helper stands in for a slower one of the language, and must give what that gives.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromUtf8, toUtf8 } from '../../src/system/utf8.ts';
import { allMatches } from '../../src/text/data.ts';

test.each([/a(b)?/g, /^|b*/gm, /(?<=a)[^a]/gi])(
  'allMatches finds what matchAll does for %s',
  async (pattern) => {
    await fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'abA \n') }), (text) => {
        expect(allMatches(pattern, text)).toEqual([...text.matchAll(pattern)]);
      }),
    );
  },
);

test('allMatches refuses a pattern that would find one match for ever', () => {
  expect(() => allMatches(/a/, 'a')).toThrow('needs the flag g');
});

test('short and long text is encoded as TextEncoder does it, half a surrogate pair too', async () => {
  const unit = fc.constantFrom('a', 'é', '€', '😀', '\ud83d', '\ufeff', '\0');
  await fc.assert(
    fc.property(fc.string({ unit }), fc.constantFrom(1, 3000), (part, times) => {
      const text = part.repeat(times);
      const bytes = toUtf8(text);
      expect(Buffer.compare(bytes, new TextEncoder().encode(text))).toBe(0);
      expect(bytes.buffer.byteLength).toBe(bytes.length);
      expect(fromUtf8(bytes) === text.toWellFormed()).toBe(true);
    }),
  );
});
