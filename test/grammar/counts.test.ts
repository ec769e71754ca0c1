import { expect, test } from 'vitest';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { parseSyntax } from '../../src/grammar/syntax/parse.ts';

const match = createMatcher([
  parseSyntax('POT.INDEX key [PARAMS nargs {name value}...] [FAST]'),
  parseSyntax('POT.LOAD key [RETURN count {field [AS alias]}...] [FAST]'),
  parseSyntax('POT.SET key FIELDS numfields {field value}...'),
]);

test.each([
  ['POT.INDEX k PARAMS 4 a 1 b 2', true],
  ['POT.INDEX k PARAMS 2 a 1 FAST', true],
  ['POT.INDEX k PARAMS 2 a 1 b 2', false],
  ['POT.INDEX k PARAMS 6 a 1 b 2', false],
  ['POT.LOAD k RETURN 4 a AS b c FAST', true],
  ['POT.LOAD k RETURN 2 a AS b c', false],
  ['POT.SET k FIELDS 2 a 1 b 2', true],
])('%s is valid: %s', (call, valid) => expect(match(call).valid).toBe(valid));

test('a count of words that splits an item is named', () => {
  expect(match('POT.INDEX k PARAMS 3 a 1 b 2').error.message).toBe(
    'The count 3 ends in the middle of an item.',
  );
});
