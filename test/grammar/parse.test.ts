import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { syntaxForms } from '../../src/grammar/syntax/forms.ts';
import { parseSyntax } from '../../src/grammar/syntax/parse.ts';
import { syntaxFmt, syntaxLine } from '../../src/grammar/syntax/print.ts';
import { hasCorpora, SHARED } from '../support/corpora.ts';
import { grammar } from '../support/reference.ts';

test.each([
  ['X (A | B n) {C | D}', 'X <A | B n> <C | D>'],
  ['X <a> {b} [<c>]', 'X a b [c]'],
  ['x a…', 'X a [a ...]'],
  ['redis> X a.. b [...]', 'X a [a ...] b [b ...]'],
  ['X {a b}...', 'X a b [a b ...]'],
  ['X (a b)+ (C d)*', 'X a b [a b ...] [C d [C d ...]]'],
  ['X a1 a2 ... aN b', 'X a [a ...] b'],
  ['X k1 v1 k2 v2 ...', 'X k v [k v ...]'],
  ['X <a-1> ... <a-n>', 'X a [a ...]'],
  ['X key1 [key2 ... keyN]', 'X key [key ...]'],
  ['X sha1 [sha1 ...]', 'X sha1 [sha1 ...]'],
  ['X [TAGS name value ...]', 'X [TAGS name value [name value ...]]'],
  ['X [AT TS...]', 'X [AT TS [TS ...]]'],
  ['X [A | B c...]', 'X [A | B c [c ...]]'],
  ['X [ON P | Q]', 'X [ON <P | Q>]'],
  ['X [ON P | ON Q]', 'X [ON P | ON Q]'],
  ['X [A a|B b|C]', 'X [A a | B b | C]'],
  ['X [A|B [=|~] n]', 'X [<A | B> [= | ~] n]'],
  ['X k L|R L|R v', 'X k <L | R> <L | R> v'],
  ['X k [P/Q]', 'X k [P | Q]'],
  ['X <ip>:<port> host[:port]', 'X <ip>:<port> host[:port]'],
  ['X a \\\nB c', 'X a B c'],
  ['X GET a\nX SET a b', 'X <GET a | SET a b>'],
  ['X\nX a b', 'X [a b]'],
  ['X (\n  f\n      A\n    | B n\n  [C]\n)+', 'X f <A | B n> [C] [f <A | B n> [C] ...]'],
  ['X -', 'X'],
])('%j is read as %s', (line, printed) => {
  const parsed = parseSyntax(line, 'X');
  expect(parsed.fault).toBeUndefined();
  expect(syntaxLine(parsed)).toBe(printed);
});

test.each(
  [
    ['X a [b', 1, 5],
    ['X a\n  [b]]', 2, 6],
    ['X [<a]', 1, 4],
    ['X a []', 1, 5],
    ['X ...', 1, 3],
    ['X [A | B | ...]', 1, 12],
    ['X key A x | B y', 1, 11],
    ['X a (optional)', 1, 5],
    ['X a, b', 1, 3],
    ['X [NO]SAVE', 1, 7],
    ['X mykey 10', 1, 9],
    ['X KEY SECONDS', 1, 7],
    ['X a\nY a', 2, 1],
    ['Y a', 1, 1],
    [`X ${'['.repeat(1000)}`, 1, 35],
    [`X ${'a '.repeat(6000)}`, 1, 1],
  ].map(([text, line, column]) => ({ text, line, column, start: String(text).slice(0, 20) })),
)('$start is a fault at $line:$column, and judges no call', ({ text, line, column }) => {
  const parsed = parseSyntax(String(text), 'X');
  expect(parsed.fault).toMatchObject({ line, column });
  expect(createMatcher([parsed])('X a').valid).toBeNull();
});

test.each([
  ['CART ADD key', 'CART ADD'],
  ['cart.add key', 'CART.ADD'],
  ['READ GROUP group', 'READ'],
  ['MODE ON | OFF', 'MODE'],
  ['CONF GET a\nCONF SET a b', 'CONF'],
])('the name in %j is %s', (line, name) => expect(parseSyntax(line).name).toBe(name));

test.each([
  ['X numkeys key [key ...] [arg ...]', 'X 2 a b c', ['a', 'b']],
  ['X numkeys key [key ...] [arg ...]', 'X 3 a b', false],
  ['X [A n] [B] FROM key... id...', 'X B A 1 FROM a b 0 0', ['a', 'b']],
  ['X <KEY> *|ID v', 'X k 1-1 v', ['k']],
  ['X destkey ID [ID ...]', 'X k 1 2', ['k']],
  ['X key <count per period>', 'X k 1', ['k']],
  ['X key (RAW | VALUES num) vector name', 'X k VALUES 2 0.1 0.2 n', ['k']],
  ['X key (RAW | VALUES num) vector name', 'X k VALUES 2 0.1 n', false],
  ['X key (RAW | VALUES num) vector name', 'X k RAW blob n', ['k']],
])('by %s, %s has the keys %j', (line, call, keys) => {
  const match = createMatcher([parseSyntax(line, 'X')])(call);
  expect(match.valid && match.keys).toEqual(keys);
});

test.runIf(hasCorpora)('each of the 364 real lines prints as it was written', () => {
  const all = Object.entries<{ syntax_fmt: string }>(
    JSON.parse(readFileSync(join(SHARED, 'expected/syntax.json'), 'utf8')),
  );
  const printed = all.map(([name, { syntax_fmt: line }]) =>
    syntaxFmt({ name, arguments: parseSyntax(line, name).arguments }),
  );
  expect(printed).toHaveLength(364);
  expect(printed).toEqual(all.map(([, { syntax_fmt: line }]) => line));
});

const marks = { optional: fc.boolean(), multiple: fc.boolean(), multiple_token: fc.boolean() };
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.record({ type: fc.constant('string'), hasToken: fc.boolean(), ...marks }),
    fc.record({ type: fc.constant('pure-token'), optional: fc.boolean() }),
    fc.record({
      type: fc.constantFrom('block', 'oneof'),
      hasToken: fc.boolean(),
      arguments: fc.array(tie('tree'), { minLength: 2, maxLength: 3 }),
      ...marks,
    }),
  ),
}));

/** Gives each node a name of its own. An alternative starts with its keyword, as a writer's does. */
function named(node, path, isAlternative = false) {
  const hasToken = node.type === 'pure-token' || node.hasToken || isAlternative;
  const endsInKeyword = isAlternative && node.type === 'block';
  const parts = node.arguments?.map((part, index) => named(part, path + 'abc'[index], node.type === 'oneof'));
  return {
    ...node,
    name: `v${path}`,
    token: hasToken ? `T${path.toUpperCase()}` : undefined,
    arguments: endsInKeyword ? [...parts, { name: `last${path}` }] : parts,
  };
}

test('print, parse and print gives the same line', async () => {
  await fc.assert(
    fc.property(fc.array(tree, { maxLength: 3 }), (nodes) => {
      const line = syntaxLine(grammar(nodes.map((node, index) => named(node, 'abc'[index]))));
      const parsed = parseSyntax(line, 'X');
      expect(parsed.fault).toBeUndefined();
      expect(syntaxLine(parsed)).toBe(line);
    }),
  );
});

test('any text gives a grammar that can be shown and matched, or a fault inside the text', async () => {
  const pieces = [
    ...'[]<>(){}|+*"\\\n…',
    ' ',
    ' ',
    ' ',
    '...',
    ' | ',
    'a',
    'a1',
    ' a ',
    ' B ',
    'X',
    '[a ...]',
  ];
  const text = fc.oneof(
    fc.string(),
    fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((all) => all.join('')),
  );
  await fc.assert(
    fc.property(text, (rest) => {
      const parsed = parseSyntax(`X ${rest}`, 'X');
      const { line = 1, column = 1 } = parsed.fault ?? {};
      expect(`X ${rest}`.split('\n')[line - 1]?.length).toBeGreaterThanOrEqual(column);
      expect(syntaxForms(parsed)[0]?.[0]).toMatch(/^X/);
      expect(createMatcher([parsed])('X a B a').valid === null).toBe(parsed.fault !== undefined);
    }),
    { numRuns: 3000 },
  );
});
