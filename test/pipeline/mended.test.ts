import { spawnSync } from 'node:child_process';
import { hostname } from 'node:os';
import { expect, test } from 'vitest';
import { generate } from '../../src/pipeline/verbs/build.ts';
import { folder, put, snapshot } from '../support/files.ts';
import { generated, source } from '../support/reference.ts';

const sections = (...names) =>
  names.map((name) => `## ${name}\n\n\`\`\`\n${name} key\n\`\`\`\n\nDoes a thing in the café.\n\n`).join('');
const MORE = sections('POT.FILL', 'POT.POUR', 'POT.SIZE');

test.each([
  ['in Windows-1252', Buffer.from(MORE, 'latin1')],
  ['too large', MORE + 'x'.repeat(2 * 1024 * 1024)],
  ['under bad front matter', `---\na: [\n---\n${MORE}`],
])('a cached run equals a cold one after a file that was %s is mended', async (_, broken) => {
  const local = folder({ 'README.md': sections('JAR.PUT', 'JAR.TAKE', 'JAR.SIZE'), 'MORE.md': broken });
  const options = { config: false, local, output: folder(), cacheDir: folder() };
  // Whether the first run may go on without the file is not the cache's concern.
  await generate(options).catch((error) => expect(error.name).toBe('CmdrefError'));
  put(local, { 'MORE.md': MORE });
  const [cached, cold] = [await generate(options), await generated({ local })];
  expect(cached).toMatchObject({ commands: 6, diagnostics: cold.diagnostics });
  expect(snapshot(options.output)).toEqual(snapshot(cold.output));
});

const deadOwner = `${spawnSync(process.execPath, ['--version']).pid} ${hostname()}`;

test.each([
  ['its lock', { '.cmdref-lock': deadOwner }],
  ['staged files', { '.cmdref-lock': deadOwner, '.cmdref-staging/0': 'New text.' }],
  ['staged files, its lock deleted by hand', { '.cmdref-staging/0': 'New text.' }],
])('an unchanged run recovers from a killed one that left %s', async (_, left) => {
  const options = { config: false, local: source(), output: folder(), cacheDir: folder() };
  await generate(options);
  const before = snapshot(options.output);
  put(options.output, left);
  await generate(options);
  expect(snapshot(options.output)).toEqual(before);
});
