import { expect, test } from 'vitest';
import { toCommand } from '../../src/dialects/merge/to-command.ts';
import { toWritten } from '../../src/dialects/merge/to-written.ts';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { parseSyntax } from '../../src/grammar/syntax/parse.ts';
import { syntaxLine } from '../../src/grammar/syntax/print.ts';

/** The command X, from its page's line and text, and perhaps from metadata and a correction. */
function read(line, text = '', { metadata, correction, isOnlyNamed } = {}) {
  const problems = [];
  const entries = [
    { metadata: metadata ?? {}, origin: { file: metadata ? 'commands.json' : 'x.md', line: 1 } },
  ];
  if (correction) entries.push({ ...stating(correction), origin: { file: 'config' }, isCorrection: true });
  const syntax = line && { text: line, line: 3, column: 1 };
  const page = { file: 'x.md', path: 'x.md', line: 1, text, frontMatter: {}, syntax };
  const command = toCommand({ name: 'X', entries, page, hasSubcommands: false, isOnlyNamed }, (problem) =>
    problems.push(problem),
  );
  const match = createMatcher([command]);
  const verdicts = (...calls) => calls.map((call) => match(call).valid);
  return { line: syntaxLine(command), match, verdicts, problems, ids: problems.map(({ id }) => id) };
}
const example = (call, reply = 'OK') => `\`\`\`\n> ${call}\n${reply}\n\`\`\``;
const stating = (line, more) => ({
  metadata: { arguments: toWritten(parseSyntax(line, 'X').arguments, [], []), ...more },
});

test.each([
  ['dragonfly$> X key', 'X key'],
  ['jar> X key\njar> X key ALL', 'X <key | key ALL>'],
  ['X <ALL, ANY> key', 'X <ALL | ANY> key'],
  ['X key item [item, item...]', 'X key item [item ...]'],
  ['X key from -> to', 'X key from -> to'],
  ['X <key> <OPTIONAL:unit>', 'X key [unit]'],
  ['X <key> <OPTIONAL:LIMIT> <LIMIT-argument:from> <LIMIT-argument:to>', 'X key [LIMIT from to]'],
  ['X <unit:G|KG>', 'X <G | KG>'],
  ['X | X key', 'X key'],
  ['X key [RAW data | ITEMS item1 item2 ...]', 'X key [RAW data | ITEMS item [item ...]]'],
  ['X key [RAW data | PAIR a1 b1 a2 b2 ...]', 'X key [RAW data | PAIR a b [a b ...]]'],
  ['X <key> [<TTL in seconds>]', 'X key [TTL-in-seconds]'],
  ['X <key> <RETURN field as alias>', 'X key RETURN field as alias'],
  ['X numkeys [KEYS ...] [ARGV ...]', 'X numkeys [KEYS [KEYS ...]] [ARGV [ARGV ...]]'],
  ['X key <TTL seconds>', 'X key TTL seconds'],
  ['X key [CONF {text in JSON format}]', 'X key [CONF text-in-JSON-format]'],
  ['X key cell1 ... cellM', 'X key cell [cell ...]'],
  ['X key cell11 .. cellnm', 'X key cell [cell ...]'],
  ['X key [ID ...]', 'X key [ID [ID ...]]'],
  ['X key [ITEM ...]', 'X key [ITEM [ITEM ...]]'],
  ['X <key> [<EX seconds>]', 'X key [EX seconds]'],
  ['X queue value ...', 'X queue value [value ...]'],
  ['X key -> [VALUE]', 'X key'],
  ['X key -> OK [ERR if full]', 'X key'],
  ['X [JAR ...]', 'X [JAR [JAR ...]]'],
  ['X key value ...', 'X key value [value ...]'],
  ['X name1 value1 name2 value2 ...', 'X name value [name value ...]'],
])('%j is read', (line, printed) => expect(read(line)).toMatchObject({ line: printed, ids: [] }));

test.each([
  ['X N key', 'Gives the `N` heaviest.', 'X 3 a', 'X 3'],
  ['X SOURCE TARGET n', example('X a b 1'), 'X c d 2', 'X c'],
  ['X key [nx | xx]', '- `NX`: Only a new jar.', 'X a XX', 'X a b'],
  ['X key [g | kg]', example('X a kg'), 'X a g', 'X a b'],
  ['X key [px time] [raw]', '> **PX**：Expire.  \n> **RAW**: Keep it.', 'X a RAW PX 1', 'X a b 1'],
  ['X key [ver n | abs n]', '', 'X a ABS 1', 'X a b 1'],
  ['X key into target', example('X a INTO b'), 'X c into d', 'X c d e'],
  ['X <key> <JARS> <jar>', example('X a JARS b'), 'X c JARS d', 'X c d e'],
  ['X key [PRESET name | LABELS label value ...]', '', 'X a LABELS b c d e', 'X a LABELS b c d'],
  ['X key [A a | B b c ...]', example('X k B 1 2 3 4'), 'X k B 1 2 3 4 5 6', 'X k A 1 2'],
  ['X key [A a | B b c ...]', example('X k B 1 2 A 3'), 'X k A 1 A 2', 'X k B 1 2 3 4'],
  ['X key TIMEOUT', 'Waits for at most `TIMEOUT` seconds.', 'X a 5', 'X a'],
  ['X key START END', '- `START`: The first.\n- `END`: The last.', 'X a 0 1', 'X a 0'],
  ['X key [withscores]', '', 'X a WITHSCORES', 'X a b'],
  ['X key [FULL]', 'FULL: More detail.\n\nNOTE: It is slow.', 'X a FULL', 'X a NOTE'],
  ['X key -> integer', '', 'X a', 'X a b'],
  ['X key [ttl]', `- \`TTL\`: Sets the time.\n\n${example('X a 5')}`, 'X a 6', 'X a 6 7'],
  ['X key [ttl]', '- `KEY`: A jar.\n- `TTL`: Seconds.', 'X a 6', 'X a 6 7'],
  ['X key [NX]', example('X a b', '(error) ERR syntax'), 'X a NX', 'X a b'],
])('the page settles %j with %j', (line, text, good, bad) => {
  const { verdicts, ids } = read(line, text);
  expect([verdicts(good, bad), ids]).toEqual([[true, false], []]);
});

test.each([
  ['X N key', '', 'doubtful-syntax', 'X N a', 'X 3 a', 'X 3'],
  ['X key [nx | xx]', '', 'doubtful-syntax', 'X a nx', 'X a b', 'X a nx b'],
  ['X key [A a | B b c ...]', '', 'doubtful-syntax', 'X k A 1', 'X k B 1 2 3 4', 'X k C'],
  ['X key [NX]', '- `NX`: If new.\n- `GET`: Reply with it.', 'doubtful-syntax', 'X a NX', 'X a get', 'X a b'],
  ['X key', example('X a FAST'), 'invalid-example', 'X a', 'X b FAST', 'X a SLOW'],
  ['X key TIMEOUT', '', 'doubtful-syntax', 'X a TIMEOUT', 'X a 5', 'X a'],
  ['X key', '## Options\n\n- `FAST`: Skips checks.', 'doubtful-syntax', 'X a', 'X a FAST', 'X a b'],
  ['X key', 'Example:\n\n```\nX a EX 10\n```', 'invalid-example', 'X a', 'X b EX 5', 'X a b'],
  ['X key message', example('X a'), 'invalid-example', 'X a b', 'X b', 'X a b c'],
  ['X key FROM source', example('X a FORM b'), 'invalid-example', 'X a FROM b', 'X a FORM b', 'X a b c'],
])('%j with %j leaves only some calls in doubt', (line, text, id, good, doubtful, bad) => {
  const { verdicts, match, ids } = read(line, text);
  expect([verdicts(good, doubtful, bad), ids]).toEqual([[true, null, false], [id]]);
  expect(match(doubtful)).toMatchObject({ reason: expect.stringMatching(/\w\.$/), error: undefined });
});

test('a correction is neither mended nor doubted, and replaces the arguments', () => {
  const more = { ...stating('X key OLD'), correction: 'X key [nx]' };
  const { line, verdicts, ids } = read('X other', `- \`NX\`: If new.\n\n${example('X a b c')}`, more);
  expect([line, verdicts('X a b', 'X a b c'), ids]).toEqual(['X key [nx]', [true, false], []]);
  expect(read('X key', '', { ...stating('X key'), correction: 'X' }).verdicts('X', 'X a')).toEqual([
    true,
    false,
  ]);
});

test.each([
  ['X key [BRIEF]', 'X key BRIEF', 'X a', 'X a b'],
  ['X key [ITEMS item [item ...]]', 'X key [ITEMS item [ITEMS item ...]]', 'X a ITEMS b c', 'X a b'],
  ['X key item', 'X key', 'X a b', 'X a b c'],
  ['X key [DISK]', 'X key [DISK path]', 'X a DISK', 'X a b'],
])('a call that %j allows passes beside the arguments %j', (line, stated, good, bad) => {
  const { verdicts, ids } = read(line, '', stating(stated));
  expect([verdicts(good, bad), ids]).toEqual([[true, false], ['syntax-mismatch']]);
});

test('a line that only names what the arguments spell out agrees with them', () => {
  const { verdicts, ids } = read('X key [ON policy]', '', stating('X key [ON <MIN | MAX>]'));
  expect([verdicts('X a ON b'), ids]).toEqual([[false], []]);
});

test('a call that only the line allows, against the arity too, gets no verdict', () =>
  expect(read('X key', '', stating('X key item', { arity: 3 })).verdicts('X a', 'X a b', 'X')).toEqual([
    null,
    true,
    false,
  ]));

test.each([
  ['a mere list of names', '', true, null],
  ['an example with arguments', example('X a'), false, null],
  ["metadata that gives other commands' arguments", '', false, false],
])('with no line and %s', (_, text, isOnlyNamed, verdict) =>
  expect(read(undefined, text, { metadata: {}, isOnlyNamed }).verdicts('X a 0')).toEqual([verdict]),
);

test('an index past the key specs names its argument', () => {
  const list = ['source', 'target'].map((name, index) => ({ name, type: 'key', key_spec_index: index }));
  const { problems } = read(undefined, '', { metadata: { arguments: list, key_specs: [{ RW: true }] } });
  expect(problems).toMatchObject([{ id: 'key-spec-mismatch', message: expect.stringContaining('"target"') }]);
});

test('two keywords with dots are no lists of values', () => {
  const line = 'X cursor [COUNT ...] [MAXAGE ...]';
  expect(read(line)).toMatchObject({ line, ids: ['unreadable-syntax'] });
});

test.each(['X <name> <value> [...]', 'X name value ...'])(
  '%j may repeat a pair, unless an example has none',
  (line) => {
    const { ids, verdicts } = read(line);
    expect([ids, verdicts('X a 1 b 2', 'X a 1 2', 'X a')]).toEqual([
      ['doubtful-syntax'],
      [true, null, false],
    ]);
    expect(read(line, example('X a 1 2')).ids).toEqual([]);
  },
);

test('a form that the page lists, and its line lacks, gets no verdict', () => {
  const { ids, verdicts } = read('X <AND | OR> key', '- `X AND key`\n\n  Both.\n\n- `X DIFF key`\n\n  One.');
  expect([ids, verdicts('X DIFF a', 'X OR a', 'X NOR a')]).toEqual([
    ['doubtful-syntax'],
    [null, true, false],
  ]);
});

test('among values in angle brackets, an example may show <TTL seconds> to be one of them', () => {
  expect(read('X <key> <TTL "ms">').verdicts('X a 5', 'X a')).toEqual([null, false]);
  expect(read('X <key> <TTL seconds>', example('X a 5'))).toMatchObject({
    line: 'X key TTL-seconds',
    ids: [],
  });
});

test.each([
  ['X key from -> to [BOTH]', 'X key from -> to [BOTH]', []],
  ['X key from -> to', 'X key from -> to', ['doubtful-syntax']],
  ['X key from -> length', 'X key from', []],
  ['X key from -> integer', 'X key from', []],
])('an example with an arrow does not cut %j short', (line, printed, ids) => {
  expect(read(line, 'Example:\n\n    X a 1 -> 2')).toMatchObject({ line: printed, ids });
});

test("an example's reply is no keyword, though the line shows it too", () => {
  expect(read('X key -> OK', 'Example:\n\n    X a -> OK')).toMatchObject({ line: 'X key', ids: [] });
});

test('an example that has a keyword twice shows that the dots repeat its clause', () => {
  const { verdicts } = read('X key [FIELD name value ...] AT place', '    X k FIELD a 1 FIELD b 2 AT home');
  expect(verdicts('X k FIELD a 1 FIELD b 2 FIELD c 3 AT p', 'X k FIELD a AT p')).toEqual([true, false]);
});
