import { join } from 'node:path';
import * as fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { describeMatch } from '../../src/grammar/matcher/labels.ts';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { bytesOf, quoteBytes, quoteWord, splitCall } from '../../src/grammar/calls/words.ts';
import { loadCommands } from '../../src/pipeline/stages/read-reference.ts';
import { corpus, hasCorpora, REFERENCES } from '../support/corpora.ts';
import { filesIn, read } from '../support/files.ts';
import { grammar, key, token } from '../support/reference.ts';

const matcherOf = async (options) => createMatcher(await loadCommands({ config: false, ...options }));
const match = await matcherOf({ sample: true });

describe('splitting', () => {
  test.each([
    ['  a \t b  ', ['a', 'b']],
    [`"a b" 'c d' ""`, ['a b', 'c d', '']],
    ['"\\n\\t\\"\\\\\\q\\x41\\xZZ"', ['\n\t"\\qAxZZ']],
    ["'a\\'b\\n'", ["a'b\\n"]],
    ['pre"fix x" a\\b', ['prefix x', 'a\\b']],
    ['"\\xc3\\xa9" "😀"', ['é', '😀']],
  ])('%s', (line, words) => {
    expect(splitCall(line)).toMatchObject({ words: words.map((text) => ({ text })) });
  });

  test.each(['a "b', "a 'b", 'a "b"c', 'a "b\\"'])('%s cannot be split', (line) => {
    expect(splitCall(line).fault).toMatchObject({ start: 2 });
  });

  test('quoting and splitting give back any bytes and any text', async () => {
    await fc.assert(
      fc.property(fc.uint8Array(), fc.string({ unit: 'binary' }), (bytes, text) => {
        const [first, second] = splitCall(`${quoteBytes(bytes)} ${quoteWord({ text })}`).words;
        expect([[...bytesOf(first)], second.text]).toEqual([[...bytes], text]);
      }),
    );
  });
});

test('each word is labelled with its argument', () => {
  expect(match('set k v ex 10').words.map(({ role, argument, id }) => [role, argument, id].join())).toEqual([
    'command,,',
    'value,key,0',
    'value,value,1',
    'token,seconds,4-0',
    'value,seconds,4-0',
  ]);
});

test.each([
  ['SET NX XX NX', 'NX', '2.6.12'],
  ['SET k v KEEPTTL GET XX', 'k', '6.2.0'],
  ['HSET k f v', 'k', '2.0.0'],
  ['MSET a 1 b 2', 'a,b', '1.0.1'],
  ['BLPOP a 1 0.5', 'a,1', '2.0.0'],
  ['LMPOP 2 LEFT RIGHT LEFT COUNT 2', 'LEFT,RIGHT', '7.0.0'],
  ['XREAD BLOCK 0 COUNT 1 STREAMS a b 0 $', 'a,b', '5.0.0'],
  ['SORT k GET a STORE d GET b DESC', 'k,d', '1.0.0'],
  ['MIGRATE h 1 "" 0 5 KEYS a COPY', 'a,COPY', '3.0.6'],
  ['GEOSEARCH k ASC BYRADIUS 1 km FROMMEMBER m', 'k', '6.2.0'],
  ['ZADD k CH NX -inf a 1e3 b', 'k', '3.0.2'],
  ['BITFIELD k SET u8 #1 7 GET u8 0', 'k', '3.2.0'],
  ['client Kill ID 1 SKIPME no', '', '2.8.12'],
])('%s is valid, with the keys %j, from %s', (call, keys, since) => {
  expect(match(call)).toMatchObject({ valid: true, keys: keys.split(',').filter(Boolean), since });
});

test.each([
  ['SET k v NX XX', 4, /^Expected GET, EX, .* or the end of the call, not XX\. XX cannot be used with NX\.$/],
  ['SET k v GET GET', 4, /GET was already given/],
  ['SET k v EX', 4, /^The call ends too soon: expected seconds \(an integer\)\.$/],
  ['SET k v EX soon', 4, /^Expected seconds \(an integer\), not soon\.$/],
  ['SET k v EXX 1', 3, /Did you mean EX\?/],
  ['SET k v KEEPTL', 3, /Did you mean KEEPTTL\?/],
  ['HSET k f', 3, /expected value/],
  ['GET a b', 2, /^Expected the end of the call, not b\.$/],
  ['LMPOP 3 a b', 4, /expected key 3 of 3/],
  ['LMPOP 0 LEFT', 1, /a count of 1 or more/],
  ['LMPOP 1 a COUNT 1 LEFT', 3, /Expected LEFT or RIGHT/],
  ['XREAD STREAMS a b 0', 4, /Give one id for each key/],
  ['XADD k MAXLEN 5 *', 5, /expected field/],
  ['GTE k', 0, /Did you mean GET\?/],
  ['CLIENT KIL x', 1, /no subcommand KIL\. Did you mean KILL\?/],
  ['CLIENT', 1, /needs a subcommand/],
  ['"CLIENT KILL" x', 0, /not a command/],
  ['GET "a', 1, /never closed/],
  ['', 0, /empty/],
])('%s is invalid at word %i', (call, word, message) => {
  expect(match(call)).toMatchObject({ valid: false, error: { word } });
  expect(describeMatch(match(call))).toMatch(message);
});

test('where the metadata has no arguments, the arity decides', () => {
  const loose = createMatcher([grammar([], { arity: -3 })]);
  expect([loose('X a b').valid, loose('X a').error?.message]).toEqual([
    true,
    'X takes at least 2 arguments.',
  ]);
});

test('a long call and an ambiguous grammar both end', () => {
  expect(match(`MSET${' k v'.repeat(50_000)}`).keys).toHaveLength(50_000);
  const optional = { ...key, optional: true, multiple: true };
  const options = Array.from({ length: 40 }, () => token('A', { optional: true }));
  const vague = createMatcher([
    grammar([
      { name: 'b', type: 'block', multiple: true, arguments: [optional, ...options, optional] },
      token('END'),
    ]),
  ]);
  expect(vague(`X${' A'.repeat(60)} END`).valid).toBe(true);
});

describe.runIf(hasCorpora)('with redis-doc-2025', () => {
  let matchCore;
  let matchModule;
  beforeAll(async () => {
    matchCore = await matcherOf({ commands: corpus('redis-doc-2025/commands.json') });
    matchModule = await matcherOf(REFERENCES.modules.options);
  });

  test('all 674 example lines are valid', async () => {
    const real = await matcherOf(REFERENCES['redis-doc-2025'].options);
    const root = corpus('redis-doc-2025/commands');
    const lines = filesIn(root).flatMap((path) =>
      [...read(join(root, path)).matchAll(/^```cli\n([^]*?)^```/gm)].flatMap(([, code]) =>
        code.split('\n').filter(Boolean),
      ),
    );
    expect([lines.length, lines.filter((line) => !real(line).valid)]).toEqual([674, []]);
  });

  test.each([
    ['GEORADIUS k 15 37 200 km WITHDIST WITHCOORD', { valid: true }],
    ['LPOS k 3 COUNT 0 RANK 2', { valid: true }],
    ['ZRANK z a WITHSCORE', { since: '7.2.0' }],
    ['ZADD z 1 a 2 b', { since: '2.4.0' }],
    ['SET k v NX GET', { since: '7.0.0' }],
    ['GEORADIUS k 1 1 1 km COUNT 1', { since: '3.2.0' }],
    ['SETBIT k #1 1', { valid: false }],
    ['INCRBY k 007', { valid: false }],
    ['HSET k f v g w', { since: '4.0.0' }],
    ['EVAL s 0 a', { valid: true, keys: [] }],
    ['EVAL s 2 a', { valid: false }],
    ['ZUNION 2 a b WEIGHTS 1 0.5', { valid: true }],
    ['ZUNION 2 a b WEIGHTS 1', { valid: false }],
    ['COMMAND', { valid: true }],
    ['COMMAND NOPE', { valid: false }],
  ])('%s', (call, expected) => {
    expect(matchCore(call)).toMatchObject(expected);
  });

  test.each([
    'FT.SEARCH i q RETURN 2 title language LIMIT 0 1 NOCONTENT',
    'FT.AGGREGATE i * LOAD * APPLY "upper(@a)" AS b GROUPBY 1 @b REDUCE COUNT 0 REDUCE SUM 1 @n AS s LIMIT 0 5',
    'FT.CREATE i ON JSON PREFIX 1 a: SCHEMA $.a AS a TEXT SORTABLE b TAG',
  ])('a module takes %s', (call) => {
    expect(matchModule(call).error).toBeUndefined();
  });
});
