import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveSettings } from '../../src/config/settings.ts';
import { folder } from '../support/files.ts';
import { errorsOf } from '../support/reference.ts';

const settings = (text, flags = {}) =>
  resolveSettings({ config: join(folder({ 'c.yaml': text }), 'c.yaml'), ...flags });

test('layout paths become lists, spelled as a source lists its files', async () => {
  const { layout } = await settings('layout: { pages: [./docs/cmd/, docs\\cmd, ., a/../b.md], guides: [] }');
  expect(layout).toEqual({
    pages: ['docs/cmd', '', 'b.md'],
    pageRules: [{ path: 'docs/cmd' }, { path: '' }, { path: 'b.md' }],
    guides: [],
  });
});

test.each(['..', 'a/../../b', '/etc', 'C:\\docs'])('the layout path %s is refused', async (path) => {
  await expect(settings(`layout: { metadata: '${path}' }`)).rejects.toThrow(`not "${path}"`);
});

test('the layout holds for another copy of the source, but not for the sample', async () => {
  const text = 'repo: file:///ours\nlayout: { pages: docs }';
  expect((await settings(text, { local: '.' })).layout).toMatchObject({ pages: ['docs'] });
  expect((await settings(text, { sample: true })).layout).toBeUndefined();
});

const faults = async (text) =>
  (await errorsOf(settings(text))).map(({ line, message, hint }) =>
    `${line} ${message} ${hint ?? ''}`.trim(),
  );

test('an entry of pages may state a rule', async () => {
  const { layout } = await settings(
    'layout:\n  pages:\n    - docs/\n    - { path: ./README.md, each: heading, depth: 2 }\n    - { path: README.md, each: row }\n',
  );
  expect(layout).toEqual({
    pages: ['docs', 'README.md'],
    pageRules: [
      { path: 'docs' },
      { path: 'README.md', each: 'heading', depth: 2 },
      { path: 'README.md', each: 'row' },
    ],
  });
});

test.each([
  ['{ path: a, each: heading }', /^4 layout needs a depth/],
  ['{ path: a, each: file, depth: 2 }', /^4 .*goes only with "each: heading"/],
  ['{ path: a, each: heading, depth: 7 }', /^4 layout.pages.1.depth must be a number from 1 to 6/],
  ['{ path: a, each: page }', /^4 layout.pages.1.each must be file, heading or row/],
  ['{ each: file }', /^4 layout.pages.1.path is missing/],
  ['path: a\n      eahc: file', /^5 .*Did you mean each\?/],
  ['{ path: ../a }', /^4 .*within the source/],
  ['true', /^4 layout.pages.1 must be a path, or a rule/],
])('the rule %j is refused at its line', async (rule, message) => {
  expect(await faults(`layout:\n  pages:\n    - docs\n    - ${rule}\n`)).toEqual([
    expect.stringMatching(message),
  ]);
});

test('corrections get the names that commands have, and their lines', async () => {
  const text =
    'title: x\ncorrections:\n  # A note\n  jar.set: { summary: Sets. }\n  "jar|get":\n    text: ./a.md#get\n';
  expect((await settings(text)).corrections).toMatchObject({
    'JAR.SET': { summary: 'Sets.', origin: { file: expect.stringContaining('c.yaml'), line: 4 } },
    'JAR GET': { text: 'a.md#get', origin: { line: 5 } },
  });
  expect((await settings(text, { sample: true })).corrections).toEqual({});
  expect((await settings(text, { corrections: { a: { ignore: true } } })).corrections).toEqual({
    A: { ignore: true, origin: { file: 'corrections' } },
  });
  expect((await settings('corrections:\n#   A: { ignore: true }\n')).corrections).toEqual({});
});

test.each([
  ['B: { sumary: x }', /^3 .*Did you mean summary\?/],
  ['B: B key', /^3 corrections.B must be a set of the keys syntax/],
  ['B: {}', /^3 corrections says nothing of B/],
  ['B:\n    syntax: ""', /^4 corrections has an empty syntax for B/],
  ['B: { text: ../b.md }', /^3 .*within the source/],
  ['a: { group: x }', /^3 corrections has both "A" and "a"/],
])('the correction %j is refused at its line', async (line, message) => {
  expect(await faults(`corrections:\n  A: { ignore: true }\n  ${line}\n`)).toEqual([
    expect.stringMatching(message),
  ]);
});
