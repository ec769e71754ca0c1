import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/system/text.ts';
import { folder, snapshot } from '../support/files.ts';
import { errorsOf, generated, loaded, source } from '../support/reference.ts';

const CLEAN = {
  'commands.json': '{\n  "GET": {"summary": "Lit la clé ✓"},\n  "CLIENT KILL": {}\n}\n',
  'commands/get.md': '---\nweight: 1\n---\nVoilà 😀 `CLIENT KILL`\n\n@return\n',
  'commands/client-kill.md': 'x\n',
  'resp2_replies.json': '{"CLIENT KILL": ["@integer-reply"]}\n',
};
const each = (change) =>
  Object.fromEntries(Object.entries(CLEAN).map(([path, text]) => [path, change(text, path)]));
const renamed = (change) =>
  Object.fromEntries(Object.entries(CLEAN).map(([path, text]) => [change(path), text]));
const ENCODINGS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
};

test.each([
  ...Object.entries(ENCODINGS).map(([name, encode]) => [name, each(encode)]),
  ['blank lines before front matter', each((text) => text.replace(/^---/, '\n \n---'))],
  ['JSON with no final newline', each((text, path) => (path.endsWith('.json') ? text.trimEnd() : text))],
  [
    'upper-case file names',
    renamed((path) => path.replace('get.md', 'GET.md').replace('client-kill.md', 'Client Kill.MD')),
  ],
  ['a folder for each page', renamed((path) => path.replace('.md', '/index.md'))],
  [
    'lower-case command names',
    each((text, path) =>
      path.endsWith('.json') ? text.replace('"GET"', '"get"').replace('CLIENT KILL', 'client|kill') : text,
    ),
  ],
])('%s: the result is that of the clean files', async (_, files) => {
  const local = join(
    folder(
      Object.fromEntries(Object.entries(files).map(([path, content]) => [`mes dôcs #1/${path}`, content])),
    ),
    'mes dôcs #1',
  );
  const [saved, clean] = [await generated({ local }), await generated({ local: folder(CLEAN) })];
  expect(snapshot(saved.output)).toEqual(snapshot(clean.output));
  expect(saved.diagnostics).toMatchObject([{ id: 'unknown-arguments', severity: 'info' }]);
});

test('a page with no final newline differs only by that', async () => {
  const { page } = await generated({ local: folder(each((text) => text.trimEnd())) });
  const clean = await generated({ local: folder(CLEAN) });
  expect([`${page('get').body}\n`, page('client-kill')]).toEqual([
    clean.page('get').body,
    clean.page('client-kill'),
  ]);
});

test('any text survives every way of saving it', async () => {
  const line = fc.string({ unit: 'grapheme' });
  await fc.assert(
    fc.property(fc.array(line), fc.constantFrom(...Object.values(ENCODINGS)), (lines, encode) => {
      const text = ['#', ...lines].join('\n');
      expect(decodeText(encode(text), 'f')).toBe(text);
    }),
  );
});

test.each(['2.0', '"2"'])('an arity written %s is a number', async (arity) => {
  expect(
    (await loaded({ local: folder({ 'commands.json': `{"A": {"arity": ${arity}}}` }) })).commands,
  ).toMatchObject([{ arity: 2 }]);
});

test('a legacy code page is refused by name and line, never garbled', async () => {
  const local = source({ 'commands/a.md': Buffer.from('ok\ncafé\n', 'latin1') });
  expect(await errorsOf(generated({ local }))).toMatchObject([
    { id: 'encoding', file: expect.stringMatching(/a\.md$/), line: 2 },
  ]);
});

test.each([
  ['{\n  "A": {},\n}', 3, 1],
  ['{\n  "A": {"summary": \'x\'}}', 2, 20],
  ['{"A": {}\n "B": {}}', 2, 2],
  ['', 1, 1],
])('broken JSON %j gets its line and column', async (json, line, column) => {
  expect(await errorsOf(generated({ local: source({ 'commands.json': json }) }))).toMatchObject([
    { id: 'invalid-json', line, column },
  ]);
});

test.each([
  [{ 'commands.json': '{"A B": {},\n"A-B": {}}' }, 'duplicate-command'],
  [{ 'commands.json': '{"A": {},\n"A": {}}' }, 'duplicate-command'],
  [{ 'commands.json': '{"A": {},\n"a": {}}' }, 'duplicate-command'],
  [{ 'commands/A.md': 'again' }, 'duplicate-page'],
])('two things with one slug are an error: %j', async (files, id) => {
  expect(await errorsOf(generated({ local: source(files) }))).toMatchObject([{ id }]);
});
