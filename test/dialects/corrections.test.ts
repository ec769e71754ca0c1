import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, loadCommands, syntaxLine } from '../../src/index.ts';
import { isPlainSlip } from '../../src/text/near-match.ts';
import { folder, put, read } from '../support/files.ts';
import { generated, key, source } from '../support/reference.ts';
import { generate } from '../../src/pipeline/verbs/build.ts';

const configOf = (...lines) =>
  join(folder({ 'c.yaml': `corrections:\n${lines.map((line) => `  ${line}\n`).join('')}` }), 'c.yaml');
const PAGES = {
  'commands/jar.set.md': '# JAR.SET\n\n## Syntax\n\n    JAR.SET key wrong\n\nFills a jar.\n',
  'commands/jar.get.md': '# JAR.GET\n\n## Syntax\n\n    JAR.GET key\n\nReads a jar.\n',
  'commands/jar.info.md': '---\ntitle: JAR.INFO\ngroup: jars\n---\nTells of a jar.\n',
};

test.each([
  [
    'metadata',
    () => source({}, { 'JAR.SET': { arity: 2, arguments: [key], syntax_fmt: 'JAR.SET key [wrong]' } }),
  ],
  ['a page', () => folder(PAGES)],
  [
    'front matter',
    () =>
      folder({
        'commands/jar.set.md':
          '---\ntitle: JAR.SET\ngroup: x\ndescription: wrong\nsyntax_fmt: JAR.SET wrong\nsyntax: JAR.SET wrong\n---\n',
      }),
  ],
])('a correction wins over %s', async (_, make) => {
  const syntax = 'JAR.SET key value [NX | XX]';
  const options = {
    local: make(),
    corrections: { 'jar.set': { syntax, summary: 'Mended.', group: 'Lids' } },
  };
  const command = (await loadCommands({ config: false, ...options })).find(({ name }) => name === 'JAR.SET');
  expect(syntaxLine(command)).toBe(syntax);
  expect(command).toMatchObject({ summary: 'Mended.', group: 'lids', arity: undefined });
  const { output, warnings } = await generated(options);
  expect(read(output, 'jar.set/index.md')).not.toContain('wrong');
  expect(warnings).toEqual([]);
});

test('a corrected summary leaves unknown arguments unknown, and an arity that fits stays', async () => {
  const corrections = { 'JAR.INFO': { summary: 'Mended.' }, C: { syntax: 'C key [x]' } };
  const local = [source({}, { C: { arity: -2 } }), folder(PAGES)];
  const commands = await loadCommands({ config: false, local, corrections });
  expect(commands.find(({ name }) => name === 'JAR.INFO')).toMatchObject({
    summary: 'Mended.',
    syntax: 'JAR.INFO',
  });
  expect(commands.find(({ name }) => name === 'C')).toMatchObject({ arity: -2 });
});

test('a syntax line adds a command, and ignore removes one, both with no warning', async () => {
  const local = source({ 'commands/b.md': 'See [A](a.md).\n' });
  const options = {
    local,
    config: configOf('A: { ignore: true }', 'NEW: { syntax: NEW }', 'B: { group: x }'),
  };
  expect((await loadCommands(options)).map(syntaxLine)).toEqual(['B', 'GET key', 'NEW']);
  expect((await check(options)).diagnostics).toEqual([]);
});

test.each([
  ['GET: { syntax: "GET [key" }', 'config', /cannot be read/],
  ['GET: { syntax: "SET key" }', 'config', /does not start with GET/],
  ['A: { syntax: "A SUB key" }', 'config', /is that of A SUB/],
  ['GTE: { summary: x }', 'unused-correction', /changes nothing. Did you mean GET/],
  ['OTHER: { ignore: true }', 'unused-correction', /Remove the correction/],
  ['GETT: { syntax: GETT key }', 'unused-correction', /adds a command.*Did you mean GET/],
])('%j is reported at its line', async (line, id, message) => {
  const config = configOf('B: { group: x }', line);
  const { diagnostics } = await check({ local: source({}, { 'A SUB': { summary: 'Sub.' } }), config });
  expect(diagnostics).toMatchObject([{ id, file: expect.stringContaining('c.yaml'), line: 3 }]);
  expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toMatch(message);
});

test('a slip is told from a name that is only alike', () => {
  const typed = ['JAR_SET', 'JAR.STE', 'JAR.SETT', 'JAR.GET', 'JAR.MSET', 'JAR.SSET'];
  expect(typed.filter((name) => isPlainSlip(name, 'JAR.SET'))).toEqual(typed.slice(0, 3));
});

test('a cached run follows an edit to a correction', async () => {
  const root = folder({ 'c.yaml': 'corrections: { A: { summary: One. } }' });
  const options = { local: source(), config: join(root, 'c.yaml'), output: folder(), cacheDir: folder() };
  await generate(options);
  put(root, { 'c.yaml': 'corrections: { A: { summary: Two. } }' });
  await generate(options);
  const cold = await generated({ ...options, output: join(root, 'cold'), cacheDir: folder() });
  expect(cold.commands).toBe(3);
  expect(read(options.output, 'a/index.md')).toContain('Two.');
  expect(read(options.output, 'a/index.md')).toBe(read(root, 'cold/a/index.md'));
});

test("one command's syntax does not make another's unknown arguments none", async () => {
  const local = folder({ 'commands.json': { A: { summary: 'One.' }, B: { summary: 'Two.' } } });
  const corrections = { A: { syntax: 'A key' }, B: { group: 'x' } };
  expect(await loadCommands({ config: false, local, corrections })).toMatchObject([
    { name: 'A' },
    { syntax: 'B' },
  ]);
});
