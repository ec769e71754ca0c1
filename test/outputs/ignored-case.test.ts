import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { generate } from '../../src/pipeline/verbs/build.ts';
import { filesIn, folder, read, snapshot } from '../support/files.ts';
import { built, generated, source } from '../support/reference.ts';

const CALLS = 'accessSync existsSync lstatSync mkdirSync readFileSync renameSync rmdirSync rmSync'.split(' ');
const real = { ...fs };

/** Below a folder named `caseless`, a name finds what exists in any case, and keeps that spelling, as on macOS. */
function existing(path) {
  const [root, below] = typeof path === 'string' ? path.split('/caseless/') : [];
  if (below === undefined) return path;
  return below.split('/').reduce((parent, name) => {
    const names = real.existsSync(parent) ? real.readdirSync(parent) : [];
    return `${parent}/${names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name}`;
  }, `${root}/caseless`);
}

beforeAll(() => {
  for (const call of CALLS) fs[call] = (...list) => real[call](...list.map(existing));
  syncBuiltinESMExports();
  return () => {
    for (const call of CALLS) fs[call] = real[call];
    syncBuiltinESMExports();
  };
});

test('the caseless disk finds a file by another case', () => {
  expect(read(folder({ 'caseless/Flow.png': 'one' }), 'caseless/flow.png')).toBe('one');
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
