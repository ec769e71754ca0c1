import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build, check, diff, generate, loadCommands } from '../src/index.ts';
import { start } from './support/cli.ts';
import { ROOT } from './support/corpora.ts';
import { folder } from './support/files.ts';
import { errorsOf } from './support/reference.ts';

test.each([
  [{ sight: 'x' }, /^sight is not an option/],
  [{ site: 3 }, /^site must be text/],
  [{ links: [{ label: 'x' }] }, /^links\.0\.href is missing/],
  [{ config: true }, /^config must be a path or false/],
  [{ onStage: 'x' }, /^onStage must be a function/],
])('the options %j are wrong usage', async (options, message) => {
  for (const call of [build, check, generate, loadCommands]) {
    const all = { sample: true, output: folder(), site: folder(), ...options };
    expect(await errorsOf(call(all))).toMatchObject([
      { id: 'usage', message: expect.stringMatching(message) },
    ]);
  }
});

test('an option may be undefined, and a source of diff may not', async () => {
  expect(await check({ sample: true, config: undefined, base: undefined })).toMatchObject({ ok: true });
  expect(await errorsOf(diff(folder(), undefined))).toMatchObject([{ id: 'usage' }]);
});

test('an old Node gets an error that names the version needed', async () => {
  const program = `Object.defineProperty(process.versions, 'node', { value: '20.1.0' });
    import(process.argv[1]).then(({ build }) => build({ sample: true })).catch((error) => console.log(String(error)));`;
  const { stdout } = await start(process.execPath, ['-e', program, join(ROOT, 'lib/index.js')]).done;
  expect(stdout).toBe("CmdrefError: Node 20.1.0 is too old: cmdref's API needs 22.23.4 or later.\n");
});
