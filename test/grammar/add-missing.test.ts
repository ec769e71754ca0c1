import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { addMissingParts } from '../../src/grammar/syntax/add-missing.ts';
import { keywordsOf, lackedKeywords } from '../../src/grammar/syntax/keywords.ts';
import { blockOf, choiceOf, keyword, placeholder } from '../../src/grammar/syntax/nodes.ts';
import { parseSyntax } from '../../src/grammar/syntax/parse.ts';
import { syntaxLine } from '../../src/grammar/syntax/print.ts';

const parsed = (line) => parseSyntax(line, 'X').arguments;
const printed = (list) => syntaxLine({ name: 'X', arguments: list });

test.each([
  ['X [SORT]', 'X [SORT ASC] [SORT ASC]', 'X [SORT ASC]'],
  ['X [LIMIT n]', 'X [LIMIT n [ANY]] [LIMIT n [ANY] [ALL]]', 'X [LIMIT n [ANY] [ALL]]'],
])('a new keyword that the line has twice is added once: %s and %s', (known, line, result) => {
  expect(printed(addMissingParts(parsed(known), parsed(line)))).toBe(result);
});

test('keywords that share a word become alternatives', () => {
  expect(printed(addMissingParts(parsed('X [NO]'), [keyword('NO ONE')]))).toBe('X [NO | NO ONE]');
});

// The words are few, so that the two trees often share one, and a line often repeats one.
const word = fc.constantFrom('A', 'B', 'C', 'D', 'C D');
const marks = fc.record({
  token: fc.option(word, { nil: undefined, freq: 2 }),
  optional: fc.boolean(),
  multiple: fc.boolean(),
  multipleToken: fc.boolean(),
});
const marked = (node) =>
  fc.tuple(node, marks).map(([plain, own]) => {
    const multipleToken = own.multipleToken && own.multiple && own.token !== undefined;
    return { ...plain, ...own, multipleToken };
  });
const { list } = fc.letrec((tie) => ({
  list: fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(word, fc.boolean()).map(([token, optional]) => ({ ...keyword(token), optional })),
    marked(fc.constantFrom('x', 'y').map(placeholder)),
    marked(tie('list').map(blockOf)),
    marked(tie('list').map(choiceOf)),
  ),
}));

test("any two trees merge into one that has the known keywords and the line's", async () => {
  await fc.assert(
    fc.property(list, list, (known, line) => {
      const merged = addMissingParts(known, line);
      expect(keywordsOf(merged)).toEqual(expect.arrayContaining(keywordsOf(known)));
      expect(lackedKeywords(merged, line)).toEqual([]);
    }),
  );
});
