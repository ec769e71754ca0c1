import { expect, test } from 'vitest';
import { checkOwnSyntax } from '../../src/analysis/own-syntax.ts';
import { toCommand } from '../../src/dialects/merge/to-command.ts';
import { parseJson } from '../../src/formats/json.ts';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { parseSyntax } from '../../src/grammar/syntax/parse.ts';
import { syntaxLine } from '../../src/grammar/syntax/print.ts';
import { toWritten } from '../../src/dialects/merge/to-written.ts';
import { folder } from '../support/files.ts';
import { built, key, token } from '../support/reference.ts';

function read(metadata, { page, overlay, file = 'commands.json' } = {}) {
  const problems = [];
  const report = (problem) => problems.push(problem);
  const entries = [{ metadata, origin: { file, line: 1 } }];
  if (overlay) entries.push({ metadata: overlay, origin: { file: 'overlay.json', line: 1 } });
  const document = page && { file: 'x.md', path: 'x.md', line: 1, text: '', frontMatter: {}, ...page };
  const command = toCommand({ name: 'X', entries, page: document, hasSubcommands: false }, report);
  checkOwnSyntax(command, report);
  const accepts = (call) => createMatcher([command])(call).valid;
  return { command, problems, accepts, line: syntaxLine(command), ids: problems.map(({ id }) => id) };
}
const writes = (text) => ({ page: { syntax: { text, line: 7, column: 5 } } });
const listOf = (line) => toWritten(parseSyntax(line, 'X').arguments, [], []);

test.each([
  [{ arguments: 'key [n]' }, {}],
  [{ syntax: 'X key [n]' }, {}],
  [{}, { page: { frontMatter: { syntax_fmt: 'X key [n]' } } }],
  [{}, writes('X key [n]')],
  [{ arguments: 'old' }, { ...writes('X older'), overlay: { arguments: 'key [n]' } }],
  [{}, { ...writes('X key [n] [GONE]'), overlay: { arguments: listOf('X key [n]') } }],
])('%j with %j gives arguments, and metadata that gives them again', (metadata, more) => {
  const { command, line, ids } = read(metadata, more);
  expect([line, ids]).toEqual(['X key [n]', []]);
  expect(read(command.metadata).command.arguments).toEqual(command.arguments);
});

test.each([
  ['X key', 'X k [A n]', 'X key [A n]'],
  ['X key [OLD]', 'X key [NEW]', 'X key [NEW] [OLD]'],
  ['X <A | B> key', 'X <A | C> key', 'X <A | B | C> key'],
  ['X op key', 'X <A | B> key', 'X <A | B> key'],
  ['X key [A]', 'X key [A | B n]', 'X key [A | B n]'],
  ['X key [BY n]', 'X key [BY n [DESC]]', 'X key [BY n [DESC]]'],
  ['X key [MODE m]', 'X key [MODE <P | Q>]', 'X key [MODE <P | Q>]'],
  ['X key [P | Q]', 'X key [AS <P | Q>]', 'X key [AS <P | Q>]'],
  ['X key [n]', 'X key [TOP n]', 'X key [TOP n]'],
  ['X key', 'X key <A a | B> item', 'X key <A a | B> item'],
  ['X [A a] [B b]', 'X (A a | B b [UP])+', 'X [A a] [B b [UP]]'],
  ['X key', 'X key AT x y', 'X key AT x y'],
  ['X key OLD n v [v ...]', 'X key NEW m w [w ...]', 'X key <OLD | NEW> n v [v ...]'],
  ['X key', 'X key\nX ALL', 'X <key | ALL>'],
])('the arguments %s and the line %j give %s', (known, written, expected) => {
  const { command, line, ids } = read({ arguments: listOf(known) }, writes(written));
  expect([line, ids]).toEqual([expected, ['syntax-mismatch']]);
  expect(read(command.metadata).line).toBe(expected);
});

test('what the arguments know survives beside a fuller line', () => {
  const known = [
    { ...key, key_spec_index: 0, own: 1 },
    { name: 'n', type: 'integer', token: 'BY', optional: true, since: '2.0.0' },
  ];
  const { command, accepts } = read({ arguments: known }, writes('X k [BY n [DESC]]'));
  expect(command.metadata.arguments[0]).toEqual(known[0]);
  expect(createMatcher([command])('X k BY 1 DESC').since).toBe('2.0.0');
  expect(accepts('X k BY one')).toBe(false);
});

test('an unreadable line is warned of at its column, and judges nothing', () => {
  const { line, problems, accepts } = read({ arity: 2 }, writes('X key\n  [A n'));
  expect(problems).toMatchObject([{ id: 'unreadable-syntax', file: 'x.md', line: 8, column: 7 }]);
  expect([line, accepts('X a b c')]).toEqual(['X key [A n', null]);
});

test('a stray bracket costs known arguments nothing', () => {
  const { line, ids } = read({ arguments: [key] }, writes('X key [A]]'));
  expect([line, ids]).toEqual(['X key [A]', ['unreadable-syntax', 'syntax-mismatch']]);
});

test('a page that does not say what a command takes is not read as saying nothing follows', () => {
  const { command, accepts } = read({}, { file: 'x.md', page: {} });
  expect([accepts('X a'), read(command.metadata).accepts('X a')]).toEqual([null, null]);
  expect([read({}).accepts('X a'), read({ arguments: '-' }).accepts('X a')]).toEqual([false, false]);
});

test('a line that was not read gives no diagram and no "Try a call"', async () => {
  const commands = { A: { arguments: 'key' }, B: { arguments: 'key [n' }, C: { arity: -2 } };
  const { html } = await built({ local: folder({ 'commands.json': commands }) });
  const has = (text) => ['a', 'b', 'c'].map((slug) => html(`commands/${slug}`).includes(text));
  expect(has('class="diagram"')).toEqual([true, false, true]);
  expect(has('data-grammar')).toEqual([true, false, true]);
  expect(html('commands/c')).toContain('>arguments</text>');
});

test('other spellings of an argument are understood', () => {
  const apply = {
    name: 'expression',
    type: 'block',
    token: 'APPLY',
    arguments: [{ type: 'block', token: 'abs' }],
  };
  const { command, line, accepts } = read({
    arguments: [
      {
        name: 'by',
        token: 'BY',
        type: 'float',
        description: 'A factor.',
        flags: ['multiple', 'multiple-token'],
      },
      { name: 'LATEST', type: 'string', optional: true },
      apply,
    ],
  });
  expect(line).toBe('X BY by [BY by ...] [LATEST] APPLY expression');
  expect(command.arguments[0]).toMatchObject({ type: 'double', summary: 'A factor.' });
  expect([accepts('X BY 1.5 LATEST APPLY e'), accepts('X BY 1.5 other APPLY e')]).toEqual([true, false]);
});

test('the arguments win over the arity', () => {
  expect(read({ arity: 2, arguments: 'k [p]' }).accepts('X k p')).toBe(true);
});

test('quoted numbers and booleans are plain in the metadata, and a version keeps its zero', () => {
  const { value } = parseJson('{"arity": "2", "weight": 1.0, "since": 7.10}', 'x.json');
  const { command } = read({ ...value, arguments: [token('A', { optional: 'false' })] });
  expect(command.metadata).toMatchObject({
    arity: 2,
    weight: 1,
    since: '7.10',
    arguments: [{ optional: false }],
  });
});
