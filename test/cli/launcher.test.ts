import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, start } from '../support/cli.ts';
import { folder, put, read } from '../support/files.ts';

const TOO_OLD = 'Node 20.1.0 is too old (cmdref needs 22.23.4)';
const FROM_CONDA = { status: 0, stderr: `${TOO_OLD}; using Node 24 from conda-forge.\n` };
const HOME = 'cmdref/conda-node-24';
// The fifth argument of micromamba is the folder of the environment.
const INSTALLS = '/bin/mkdir -p "$5/bin"; /bin/cp "$PATH/node24" "$5/bin/node"';

/**
 * Runs the launcher in a Node that says it is version 20. PATH has only an npx and, if its script is
 * given, a micromamba. Both record their calls.
 */
function oldMachine(micromamba = '') {
  const recorded = (script) => `#!/bin/sh\necho "$*" >> "$PATH/calls"\n${script}\n`;
  const programs = {
    npx: recorded('echo "$PATH/node24"'),
    node24: `#!/bin/sh\nexec "${process.execPath}" "$@"\n`,
    ...(micromamba && { micromamba: recorded(micromamba) }),
  };
  const root = folder({
    'old.cjs': "Object.defineProperty(process.versions, 'node', { value: '20.1.0' });",
    ...programs,
  });
  for (const name of Object.keys(programs)) chmodSync(join(root, name), 0o755);
  const env = { PATH: root, XDG_CACHE_HOME: root };
  return {
    root,
    installs: () => readdirSync(join(root, HOME)).filter((name) => name.startsWith('install-')),
    run: (args, more = {}) =>
      start(process.execPath, ['-r', join(root, 'old.cjs'), BIN, ...args], { env: { ...env, ...more } }).done,
  };
}

test('an old Node is noticed in one line, and the newer one is asked for only once', async () => {
  const { root, run } = oldMachine();
  expect(await run(['--version'])).toMatchObject({
    status: 0,
    stderr: `${TOO_OLD}; using Node 24 from npm.\n`,
    stdout: expect.stringMatching(/^\d+\.\d+/),
  });
  expect(await run(['bild'])).toMatchObject({ status: 2 });
  expect(read(root, 'calls')).toMatch(/^-y -p node-[\w-]+@24 node -p process\.execPath\n$/);
});

test("with micromamba, conda-forge's Node is installed once, even if npm's is remembered", async () => {
  const { root, run } = oldMachine(INSTALLS);
  put(root, { 'cmdref/node-path': join(root, 'node24') });
  expect(await run(['--version'])).toMatchObject(FROM_CONDA);
  expect(await run(['--version'], { CI: 'true' })).toMatchObject(FROM_CONDA);
  expect(read(root, 'calls')).toMatch(/^create .* --override-channels -c conda-forge nodejs=24\n$/);
});

test('launchers that start together leave one environment, and a deleted one is made again', async () => {
  const { root, run, installs } = oldMachine(`/bin/sleep 0.3; ${INSTALLS}`);
  const results = await Promise.all([run(['--version']), run(['--version'])]);
  expect(results).toMatchObject([FROM_CONDA, FROM_CONDA]);
  expect(installs()).toHaveLength(1);
  rmSync(join(root, HOME, installs()[0]), { recursive: true });
  expect(await run(['--version'])).toMatchObject(FROM_CONDA);
});

test.each([
  ['fails half way', `${INSTALLS}; echo No network >&2; exit 1`, 'No network'],
  ['gives a Node that does not run', `${INSTALLS}; /bin/chmod -x "$5/bin/node"`, 'EACCES'],
])('if micromamba %s, npm is used, and the next run does not wait for it', async (_how, script, cause) => {
  const { root, run, installs } = oldMachine(script);
  const log = join(root, HOME, 'failure.log');
  const stderr = expect.stringContaining(`using Node 24 from npm (micromamba failed; see ${log}`);
  expect(await run(['--version'])).toMatchObject({ status: 0, stderr });
  expect(await run(['--version'])).toMatchObject({ status: 0, stderr });
  expect(read(log)).toContain(cause);
  expect(read(root, 'calls').match(/^create/gm)).toHaveLength(1);
  expect([installs(), existsSync(join(root, HOME, 'bin/node'))]).toEqual([[], false]);
});

test('CMDREF_AUTO_NODE=0 gives an error instead', async () => {
  const result = await oldMachine().run(['--version'], { CMDREF_AUTO_NODE: '0' });
  expect(result).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error: Node 20\.1\.0 is too old .* Install a newer Node/),
  });
});
