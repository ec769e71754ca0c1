import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, start } from '../support/cli.ts';
import { folder, read } from '../support/files.ts';

/** Runs the launcher in a Node that says it is version 20, with an npx that counts its calls. */
function oldMachine() {
  const root = folder({
    'old.cjs': "Object.defineProperty(process.versions, 'node', { value: '20.1.0' });",
    npx: `#!/bin/sh\necho "$*" >> "$(dirname "$0")/calls"\necho "$(dirname "$0")/node24"\n`,
    node24: `#!/bin/sh\nexec "${process.execPath}" "$@"\n`,
  });
  for (const name of ['npx', 'node24']) chmodSync(join(root, name), 0o755);
  const env = { PATH: `${root}:${process.env.PATH}`, XDG_CACHE_HOME: root };
  return {
    root,
    run: (args, more = {}) =>
      start(process.execPath, ['-r', join(root, 'old.cjs'), BIN, ...args], { env: { ...env, ...more } }).done,
  };
}

test('an old Node is noticed in one line, and the newer one is asked for only once', async () => {
  const { root, run } = oldMachine();
  const notice = 'Node 20.1.0 is too old (cmdref needs 22.23.4); using Node 24 from npm.\n';
  expect(await run(['--version'])).toMatchObject({
    status: 0,
    stderr: notice,
    stdout: expect.stringMatching(/^\d+\.\d+/),
  });
  expect(await run(['bild'])).toMatchObject({ status: 2 });
  expect(read(root, 'calls')).toMatch(/^-y -p node-[\w-]+@24 node -p process\.execPath\n$/);
});

test('CMDREF_AUTO_NODE=0 gives an error instead', async () => {
  const result = await oldMachine().run(['--version'], { CMDREF_AUTO_NODE: '0' });
  expect(result).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: Node 20\.1\.0 is too old .* Install a newer Node/),
  });
});
