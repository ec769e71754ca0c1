// The command line keeps its compiled code. That must never change what runs.
import { cpSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { start } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { filesIn, folder, read } from '../support/files.ts';

/** An installed cmdref with a compile cache of its own. */
function installed() {
  const [install, cache] = [folder(), folder()];
  for (const path of ['lib/cli.js', 'lib/cli-bundle.js', 'lib/build.json', 'package.json'])
    cpSync(join(ROOT, path), join(install, path));
  symlinkSync(join(ROOT, 'node_modules'), join(install, 'node_modules'));
  const help = async (env = {}) => {
    const options = { env: { NODE_COMPILE_CACHE: cache, ...env } };
    const { stdout, stderr } = await start(process.execPath, [join(install, 'lib/cli.js'), '--help'], options)
      .done;
    return stdout + stderr;
  };
  const codeFiles = () =>
    filesIn(cache)
      .filter((path) => path.endsWith('.code'))
      .map((path) => join(cache, path));
  return { bundle: join(install, 'lib/cli-bundle.js'), help, codeFiles };
}

test('the first run keeps the code, and the next leaves it as it is', async () => {
  const { help, codeFiles } = installed();
  const first = await help();
  const [file] = codeFiles();
  const { ino } = statSync(file);
  expect(first).toContain('write man pages');
  expect([await help(), statSync(file).ino]).toEqual([first, ino]);
});

test('a change that keeps the length of the bundle is seen, which V8 alone would miss', async () => {
  const { bundle, help } = installed();
  await help();
  writeFileSync(bundle, read(bundle).replace(/(?<!\\)\\\n/g, ''));
  await help();
  writeFileSync(bundle, read(bundle).replace('write man pages', 'print man pages'));
  expect(await help()).toContain('print man pages');
});

test.each([
  ['emptied', () => Buffer.alloc(0)],
  ['cut short', (code) => code.subarray(0, 1000)],
  ['overwritten in part', (code) => code.fill(0xff, 1000, 100_000)],
])('code that was %s is compiled again', async (_, damaged) => {
  const { help, codeFiles } = installed();
  const first = await help();
  const [file] = codeFiles();
  const damage = damaged(readFileSync(file));
  writeFileSync(file, damage);
  expect(await help()).toBe(first);
  expect(readFileSync(file).equals(damage)).toBe(false);
});

test('code that V8 refuses is replaced by all of it, not by its top level', async () => {
  const { bundle, help, codeFiles } = installed();
  const first = await help();
  const [file] = codeFiles();
  const { size } = statSync(file);
  // Its checksum holds, as it does for code that was compiled under other flags.
  const foreign = Buffer.alloc(1004, 1);
  foreign.writeUInt32BE(crc32(foreign.subarray(0, -4), crc32(readFileSync(bundle))), 1000);
  writeFileSync(file, foreign);
  expect([await help(), await help()]).toEqual([first, first]);
  expect(statSync(file).size).toBeGreaterThan(size * 0.9);
});

test('NODE_DISABLE_COMPILE_CACHE turns it off', async () => {
  const { help, codeFiles } = installed();
  expect(await help({ NODE_DISABLE_COMPILE_CACHE: '1' })).toContain('write man pages');
  expect(codeFiles()).toEqual([]);
});
