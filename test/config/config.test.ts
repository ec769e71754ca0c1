import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProgram } from '../../src/cli/program.ts';
import { configJsonSchema, configSchema } from '../../src/config/schema.ts';
import { resolveSettings } from '../../src/config/settings.ts';
import { cmdref } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { filesIn, folder, read } from '../support/files.ts';
import { errorsOf } from '../support/reference.ts';

const settingsOf = (yaml, flags = {}) =>
  resolveSettings({ config: join(folder({ 'c.yaml': yaml }), 'c.yaml'), ...flags });

test('the file is found by its name, its paths are relative to itself, and it brands the site', async () => {
  const root = folder({
    'conf/cmdref.config.yaml':
      'local: ../ref\nsite: ../out\nlogo: logo.svg\naccent: "#0b7285"\ntitle: Acme <DB>\nlinks:\n  - {label: Blog, href: "https://example.com/blog"}\n',
    'conf/logo.svg': '<svg/>',
    'ref/commands.json': { A: {} },
  });
  expect(await cmdref(['build'], { cwd: join(root, 'conf') })).toMatchObject({ status: 0 });
  const html = read(root, 'out/index.html');
  for (const part of [
    'Acme &lt;DB&gt;',
    '<a href="https://example.com/blog">Blog</a>',
    '<img src="/assets/logo-',
  ])
    expect(html).toContain(part);
  expect(read(root, 'out', /assets\/own-\w+\.css/.exec(html)![0])).toContain('#0b7285');
  expect(
    await cmdref(['build', '--config', 'conf/cmdref.config.yaml', '--site', 'other', '--title', 'Flag'], {
      cwd: root,
    }),
  ).toMatchObject({ status: 0 });
  expect(read(root, 'other/index.html')).toContain('<title>Flag</title>');
  expect(filesIn(join(root, 'conf'))).toHaveLength(2);
});

test('a flag that chooses the source or the subset replaces the choice of the file', async () => {
  const stored = 'clone: true\nrepo: https://git.invalid/x\nonlyFile: list\nguides: false\n';
  const settings = await settingsOf(stored, { local: '/ref', only: 'a' });
  expect(settings).toMatchObject({ local: ['/ref'], only: ['a'], guides: false });
  expect([settings.clone, settings.repo, settings.onlyFile]).toEqual([undefined, undefined, undefined]);
});

test('the path of --url is the base, unless one is given', async () => {
  expect(await settingsOf('url: https://example.com/ref')).toMatchObject({
    url: 'https://example.com',
    base: '/ref/',
  });
});

test('every fault is reported at its line', async () => {
  const errors = await errorsOf(
    settingsOf(
      'titel: x\nstrict: maybe\naccent: #123456\nbase: ../x\ndisable: [broken-lnk]\nlinks: [{label: x, href: "javascript:x"}]\n',
    ),
  );
  expect(errors.map(({ line, message, hint }) => `${line} ${message} ${hint ?? ''}`.trim()).sort()).toEqual([
    '1 titel is not an option. Did you mean title?',
    '2 strict must be true or false.',
    '3 accent must be text, in quotes if it is a number. It has no value. A value that starts with # needs quotes.',
    '4 base must be a path such as /docs/, with no origin.',
    '5 disable has no rule "broken-lnk". Did you mean broken-link?',
    '6 links must have addresses that start with https://, http://, mailto: or /.',
  ]);
});

test.each([
  ['version: 2', /later cmdref/],
  ['- a', /set of keys/],
  ['a: [', /not valid YAML/],
])('%j is refused', async (yaml, message) => {
  expect(await errorsOf(settingsOf(yaml))).toMatchObject([
    { id: 'config', message: expect.stringMatching(message) },
  ]);
});

test('an empty file is fine, and a missing one is an error', async () => {
  expect(await settingsOf('# nothing yet\n')).toMatchObject({ base: '/' });
  expect(await errorsOf(resolveSettings({ config: '/nowhere/c.yaml' }))).toMatchObject([
    { file: '/nowhere/c.yaml' },
  ]);
});

test('format 1, as it was released, opens whole', async () => {
  const settings = await resolveSettings({
    config: join(ROOT, 'test/fixtures/config-1.yaml'),
    cacheDir: folder(),
  });
  expect(settings).toMatchObject({
    ref: '7.10',
    only: ['@string', 'CLIENT'],
    against: ['Acme=redis://127.0.0.1:7000'],
    runExamples: true,
    port: 8080,
    credit: { license: 'MIT' },
  });
});

test('the file can hold every flag', () => {
  const flags = createProgram()
    .commands.find((command) => command.name() === 'generate')!
    .options.map((option) => option.attributeName());
  expect(flags.filter((key) => !(key in configSchema.shape))).toEqual(['output_dir', 'config']);
});

test('cmdref.schema.json is up to date (npm run schema)', () => {
  expect(JSON.parse(read(ROOT, 'cmdref.schema.json'))).toEqual(configJsonSchema());
});
