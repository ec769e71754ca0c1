import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { clean } from '../../src/pipeline/verbs/clean.ts';
import { writeFileOutput } from '../../src/pipeline/verbs/write-file.ts';
import { cmdref } from '../support/cli.ts';
import { filesIn, folder, put, read } from '../support/files.ts';
import { source } from '../support/reference.ts';

const local = source({
  'commands.json': { GET: { summary: 'Gets.', arguments: [{ name: 'key', type: 'key' }] } },
});
const write = (output, options = {}) =>
  writeFileOutput('client', { config: false, local, output, ...options });
const cleanAt = (output) => clean({ config: false, output, site: folder(), cacheDir: folder() });

/** A folder whose `redis.ts` is the client after a change. */
async function changed(change) {
  const cwd = folder();
  const file = join(cwd, 'redis.ts');
  await write(file);
  put(cwd, { 'redis.ts': change(read(file)) });
  return file;
}

const withoutChecksum = (text) => text.replace(/ Checksum: \w+/, '');

test('the client leaves one file, and clean takes it from its default place', async () => {
  const cwd = folder({ 'mine.ts': 'export {};' });
  await write(join(cwd, 'commands.ts'));
  expect(filesIn(cwd)).toEqual(['commands.ts', 'mine.ts']);
  const { stdout, status } = await cmdref(['clean', '--cache-dir', folder()], { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain('Removed commands.ts.\n');
  expect(filesIn(cwd)).toEqual(['mine.ts']);
});

test.each([
  ['as it was written', (text) => text],
  ['as Windows saves it', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
])('clean removes the client %s', async (_, change) => {
  const file = await changed(change);
  const { files, outputs, diagnostics } = await cleanAt(file);
  expect({ files, diagnostics }).toEqual({ files: [file], diagnostics: [] });
  expect(outputs.map(({ folder }) => folder)).not.toContain(file);
  expect(existsSync(file)).toBe(false);
});

test.each([
  ['a line at its end', (text) => `${text}// Mine.\n`, 'changed by hand'],
  ['another word', (text) => text.replace('"GET"', '"GETEX"'), 'changed by hand'],
  ['a note on its first line', (text) => text.replace('\n', ' Mine.\n'), 'changed by hand'],
  ['a note on its second line', (text) => text.replace('\n', '\n// Mine.'), 'changed by hand'],
  ['no checksum, as the first release wrote it', withoutChecksum, 'no checksum'],
])('clean keeps a client with %s, and says why', async (_, change, reason) => {
  const file = await changed(change);
  const before = read(file);
  expect(await cleanAt(file)).toMatchObject({
    files: [],
    diagnostics: [{ id: 'edited-output', message: expect.stringContaining(reason) }],
  });
  expect(read(file)).toBe(before);
});

test("clean passes over what is not cmdref's own file", async () => {
  const cwd = folder({ 'mine.ts': 'export {};', 'folder.ts/a.ts': '' });
  symlinkSync(await changed((text) => text), join(cwd, 'link.ts'));
  for (const name of ['mine.ts', 'folder.ts', 'link.ts', 'absent.ts', 'mine.ts/below.ts'])
    expect(await cleanAt(join(cwd, name))).toMatchObject({ files: [], diagnostics: [] });
  expect(filesIn(cwd)).toEqual(['folder.ts/a.ts', 'link.ts', 'mine.ts']);
});

test('writing over an edit is told, and writing over an earlier release is not', async () => {
  const edit = (text) => `${text}// Mine.\n`;
  expect((await write(await changed(edit))).diagnostics).toMatchObject([{ id: 'edited-output' }]);
  expect((await write(await changed(edit), { disable: ['edited-output'] })).diagnostics).toEqual([]);
  const file = await changed(withoutChecksum);
  expect(await write(file)).toMatchObject({ written: true, diagnostics: [] });
  expect((await cleanAt(file)).files).toEqual([file]);
});
