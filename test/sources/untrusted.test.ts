import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, folder, read, snapshot } from '../support/files.ts';
import { built, errorsOf, generated, key, source } from '../support/reference.ts';

test('symbolic links and ../ reach nothing outside the source', async () => {
  const text =
    '![a](../../outside/p.png) ![b](/../outside/p.png) ![c](%2e%2e/%2e%2e/outside/p.png) ![d](link.png) [e](../../outside/x.md) <img src="../../outside/p.png">';
  const root = folder({
    'outside/p.png': 'SECRET',
    'outside/x.md': 'SECRET',
    'ref/.env': 'SECRET',
    'ref/commands.json': { A: {}, B: {}, C: {}, D: {} },
    'ref/commands/a.md': text,
  });
  const links = {
    'commands/b.md': '../../outside/x.md',
    'commands/c.md': '../.env',
    'commands/d.md': 'a.md',
    'commands/link.png': '../../outside/p.png',
    docs: '../outside',
    'commands/loop': '..',
  };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, 'ref', path));
  const { site, diagnostics } = await built({ local: join(root, 'ref') });
  expect(JSON.stringify(snapshot(site))).not.toContain('SECRET');
  expect(diagnostics.filter(({ id }) => id === 'skipped-file')).toHaveLength(5);
  expect(diagnostics.filter(({ id }) => id === 'missing-page')).toHaveLength(2);
});

test.each(['../x', '/x', 'a/b', 'a\\b', '.', '', 'A<b>', 'A?', 'x'.repeat(101)])(
  'a command named %j is an error',
  async (name) => {
    const root = folder();
    expect(
      await errorsOf(
        generated({ local: source({ 'commands.json': { [name]: {} } }), output: join(root, 'out') }),
      ),
    ).toMatchObject([{ id: 'invalid-metadata', line: 2 }]);
    expect(filesIn(root)).toEqual([]);
  },
);

test('groups, categories, versions and aliases cannot name a path outside the site', async () => {
  const root = folder();
  const guide = '---\naliases: [/../../x, ../../../y, /commands/a, /assets/z, /]\n---\n';
  const local = source(
    { 'docs/g.md': guide },
    { A: { group: '../../g', since: '../../v', acl_categories: ['../../c'] } },
  );
  const { diagnostics } = await built({ local, site: join(root, 'a/b/site') });
  expect(filesIn(root).filter((path) => !path.startsWith('a/b/site/'))).toEqual([]);
  expect(read(root, 'a/b/site/commands/a/index.html')).toContain('<h1>A</h1>');
  expect(diagnostics.filter(({ id }) => id === 'invalid-alias')).toHaveLength(3);
});

test('an SVG with a script is not republished, and a plain one is', async () => {
  const files = {
    'docs/g.md': '![a](a.svg) ![b](b.svg)',
    'docs/a.svg': '<svg onload="x()"/>',
    'docs/b.svg': '<svg><rect/></svg>',
  };
  const { site, diagnostics } = await built({ local: source(files) });
  expect([read(site, 'files/docs/a.svg').includes('onload'), read(site, 'files/docs/b.svg')]).toEqual([
    false,
    files['docs/b.svg'],
  ]);
  expect(diagnostics).toMatchObject([{ id: 'unsafe-content' }]);
});

const nested = (levels) =>
  Array.from({ length: levels - 1 }).reduce(
    (inner) => ({ name: 'b', type: 'block', optional: true, arguments: [key, inner] }),
    key,
  );

test.each([
  ['a page', () => ({ 'commands/a.md': 'x'.repeat(2 * 1024 * 1024 + 1) }), /limit of 2 MB/],
  ['metadata', () => ({ 'commands.json': Buffer.alloc(64 * 1024 * 1024 + 1, ' ') }), /limit of 64 MB/],
  ['arguments', () => ({ 'commands.json': { A: { arguments: [nested(33)] } } }), /limit of 32 levels/],
  ['JSON', () => ({ 'commands.json': `{"A": ${'['.repeat(100_000)}` }), /limit of 100 levels/],
  [
    'commands',
    () => ({ 'commands.json': Object.fromEntries(Array.from({ length: 50_001 }, (_, n) => [`C${n}`, {}])) }),
    /limit of 50,000/,
  ],
])('%s past the limit is refused', async (_, files, message) => {
  expect(await errorsOf(generated({ local: source(files()) }))).toMatchObject([
    { id: 'limit', message: expect.stringMatching(message) },
  ]);
});

test('32 levels of arguments build', async () => {
  expect(
    (await built({ local: source({}, { A: { arguments: [nested(32)] } }) })).html('commands/a'),
  ).toContain(`id="_arg-0${'-1'.repeat(31)}"`);
});

test('names that objects have by birth are ordinary names', async () => {
  const json =
    '{"__proto__": {"group": "constructor", "__proto__": {"polluted": true}}, "constructor": {"command_flags": ["constructor"]}}';
  const { commands, html } = await built({ local: folder({ 'commands.json': json }) });
  expect([commands, {}.polluted]).toEqual([2, undefined]);
  expect(html('commands/constructor')).not.toContain('native code');
});
