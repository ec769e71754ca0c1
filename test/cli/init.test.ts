import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveSettings } from '../../src/config/settings.ts';
import { parseYaml } from '../../src/formats/yaml.ts';
import { firstConfig } from '../../src/pipeline/verbs/init/first-config.ts';
import { cmdref } from '../support/cli.ts';
import { filesIn, folder, put, read } from '../support/files.ts';
import { generated } from '../support/reference.ts';

const page = (name) => `# ${name}\n\n## Syntax\n\n    ${name} key\n\nWorks on a jar.\n`;
const FILES = { 'README.md': '# Jars\n\nKeeps jars.\n', 'docs/commands/jar.get.md': page('JAR.GET') };
const CONFIG = 'cmdref.config.yaml';
const WORKFLOW = '.github/workflows/cmdref.yml';

test('the file builds what --local . does, and later pages too', async () => {
  const cwd = folder(FILES);
  expect(await cmdref(['init'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('cmdref dev'),
  });
  expect(read(cwd, CONFIG)).toMatch(/^title: Jars[^]*^# layout: \{ pages: \[docs\/commands\] \}$/m);
  put(cwd, { 'docs/commands/jar.set.md': page('JAR.SET') });
  const [withFile, without] = [
    await generated({ config: join(cwd, CONFIG) }),
    await generated({ local: cwd }),
  ];
  expect(withFile.commands).toBe(2);
  expect(withFile.page('jar.set')).toEqual(without.page('jar.set'));
});

test.each([CONFIG, 'cmdref.config.yml'])(
  '%s is never replaced, and the workflow is added beside it',
  async (name) => {
    const cwd = folder({ ...FILES, [name]: 'local: .\n' });
    execFileSync('git', ['init', '-q', '-b', 'trunk'], { cwd });
    expect(await cmdref(['init'], { cwd })).toMatchObject({ status: 1 });
    expect(await cmdref(['init', '--github'], { cwd })).toMatchObject({ status: 0 });
    expect(parseYaml(read(cwd, WORKFLOW), { file: '', line: 1 }, 'config').on.push.branches).toEqual([
      'trunk',
    ]);
    put(cwd, { [WORKFLOW]: 'mine' });
    expect(await cmdref(['init', '--github'], { cwd })).toMatchObject({ status: 1 });
    expect([read(cwd, name), read(cwd, WORKFLOW)]).toEqual(['local: .\n', 'mine']);
    expect(filesIn(cwd).filter((path) => path.startsWith('cmdref.'))).toEqual([name]);
  },
);

test('with nothing found, the file says how to name the pages, and the run fails', async () => {
  const cwd = folder({ 'notes.md': 'Nothing.\n' });
  expect(await cmdref(['init'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('notes.md'),
  });
  expect(read(cwd, CONFIG)).toContain('each: heading');
  expect(await resolveSettings({ config: join(cwd, CONFIG) })).toMatchObject({ local: [cwd] });
});

test('text from the source stays text, whichever lines are uncommented', async () => {
  const odd = 'x: "y" #z\n\u0085\u2028strict: true, \'}';
  const candidate = (name) => ({
    name,
    file: odd,
    rule: 'r',
    reason: odd,
    isDoubtful: true,
    text: `${name}.md#${name}`.toLowerCase(),
    pageRule: { path: 'a, b: [c].md', each: 'row' },
  });
  const text = firstConfig({
    title: odd,
    commands: [],
    sources: [],
    pageRules: [{ path: '' }],
    diagnostics: [],
    passedOver: ['NULL', 'A B', 'A B', 'HOST:'].map(candidate),
  });
  const settingsOf = (yaml) => resolveSettings({ config: join(folder({ 'c.yaml': yaml }), 'c.yaml') });
  const all = await settingsOf(text.replace(/^# /gm, ''));
  expect(all.title).toBe(odd);
  expect(all.strict).toBeUndefined();
  expect(all.layout.pageRules).toEqual([{ path: '' }, { path: 'a, b: [c].md', each: 'row' }]);
  expect(Object.keys(all.corrections)).toEqual(['NULL', 'A B', 'HOST:']);
  expect((await settingsOf(text.replace('#   "A B"', '  "A B"'))).corrections).toEqual({
    'A B': { text: 'a b.md#a b', origin: expect.anything() },
  });
});

test('with rival places, the file has a line for each, and any one of them builds', async () => {
  const cwd = folder({
    'old/commands/jar.get.md': page('JAR.GET'),
    'new/commands/jar.get.md': `${page('JAR.GET')}\nMore.\n`,
  });
  expect(await cmdref(['init'], { cwd })).toMatchObject({ status: 1 });
  const written = read(cwd, CONFIG);
  for (const place of ['old', 'new']) {
    const line = `layout: { pages: [${place}/commands] }`;
    put(cwd, { [CONFIG]: written.replace(`# ${line}`, line) });
    const { sources } = await generated({ config: join(cwd, CONFIG) });
    expect(sources[0].pages.places).toEqual([`${place}/commands/`]);
  }
});
