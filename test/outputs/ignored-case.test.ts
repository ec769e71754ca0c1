import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { generate } from '../../src/pipeline/verbs/build.ts';
import { filesIn, folder, read, snapshot } from '../support/files.ts';
import { built, generated, source } from '../support/reference.ts';

// Below a folder named `caseless`, a name finds what exists in any case, and keeps that spelling, as on macOS.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const existing = (path) => {
    const [root, below] = typeof path === 'string' ? path.split('/caseless/') : [];
    if (below === undefined) return path;
    return below.split('/').reduce((parent, name) => {
      const names = fs.existsSync(parent) ? fs.readdirSync(parent) : [];
      return `${parent}/${names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name}`;
    }, `${root}/caseless`);
  };
  const calls = 'accessSync existsSync lstatSync mkdirSync readFileSync renameSync rmdirSync rmSync'.split(
    ' ',
  );
  const folding = (call) => [call, (...list) => fs[call](...list.map(existing))];
  return { ...fs, ...Object.fromEntries(calls.map(folding)) };
});

const showing = (images) =>
  source({
    'commands/a.md': Object.keys(images)
      .map((name) => `![x](${name})`)
      .join(' '),
    ...Object.fromEntries(Object.entries(images).map(([name, bytes]) => [`commands/${name}`, bytes])),
  });

test.each([
  ['caseless', 'one'],
  ['caseless', 'two'],
  ['exact', 'one'],
])('on a %s disk, an image that is renamed in case alone has its new name (%s)', async (disk, bytes) => {
  const output = join(folder(), disk);
  await generate({ config: false, local: showing({ 'Flow.png': 'one' }), output });
  const local = showing({ 'flow.png': bytes });
  expect((await generate({ config: false, local, output })).diagnostics).toEqual([]);
  expect(read(output, 'a/flow.png')).toBe(bytes);
  expect(snapshot(output)).toEqual(snapshot((await generated({ local })).output));
});

test('two images whose names differ in case alone each show, under names that any disk tells apart', async () => {
  const { site, html } = await built({ local: showing({ 'Flow.png': 'one', 'flow.png': 'two' }) });
  const shown = [...html('commands/a').matchAll(/<img src="([^"]+)"/g)].map(([, path]) => read(site, path));
  expect(shown).toEqual(['one', 'two']);
  expect(new Set(filesIn(site).map((path) => path.toLowerCase())).size).toBe(filesIn(site).length);
});
