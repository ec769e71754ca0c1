import { chmodSync, existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { start } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { folder, read } from '../support/files.ts';

// This checks what the script asks of Docker. build-and-run.sh runs the image itself.
async function wrapper(args, { files = {}, cwd = 'cwd' } = {}) {
  const root = folder({
    'bin/docker': '#!/bin/sh\nprintf "%s|" "$@"\n',
    'cwd/keep': '',
    'my docs/commands.json': '{}',
    ...files,
  });
  chmodSync(join(root, 'bin/docker'), 0o755);
  const env = { DOCKER: join(root, 'bin/docker'), GITHUB_TOKEN: 't0ken' };
  const { status, stdout, stderr } = await start(
    join(ROOT, 'scripts/generate-by-docker.sh'),
    args.map((arg) => arg.replace('~', root)),
    { cwd: resolve(root, cwd), env },
  ).done;
  const call = stdout.replaceAll(root, '~').replace(/--env\|\w+_proxy\|/gi, '');
  const mounts = [...call.matchAll(/--volume\|[^:]+:([^|]+)/g)].map(([, target]) => target);
  return { status, stderr, root, call, mounts };
}

test('--build takes an image and further options', async () => {
  expect((await wrapper(['-b'])).call).toBe(`build|--tag|cmdref|${ROOT}|`);
  expect((await wrapper(['--build', 'mine', '--build-arg', 'A=b c'])).call).toBe(
    `build|--tag|mine|--build-arg|A=b c|${ROOT}|`,
  );
});

test('--run needs no terminal, runs as the caller, mounts inputs read-only, and keeps a token off the command line', async () => {
  expect((await wrapper(['-r', 'o ut', 'mine', '--local', '../my docs', '--strict'])).call).toBe(
    `run|--rm|--user|${process.getuid!()}:${process.getgid!()}|--workdir|~/cwd|--volume|~/cwd/o ut:~/cwd/o ut|--volume|~/cwd:~/cwd:ro|--volume|~/my docs:~/my docs:ro|` +
      '--env|GITHUB_TOKEN|mine|build|--output|~/cwd/o ut/commands|--site|~/cwd/o ut/site|--examples-file|~/cwd/o ut/cmdref.examples.json|--local|../my docs|--strict|',
  );
  expect((await wrapper(['--run', '--sample'])).call).toContain(
    '|cmdref|build|--output|~/cwd/cmdref-out/commands|',
  );
});

test.each([
  [['--site', '../public'], 'public'],
  [['--output=md'], 'cwd/md'],
  [['-omd'], 'cwd/md'],
  [['--cache-dir', '~/cache'], 'cache'],
  [['--examples-file', '../recorded/e.json'], 'recorded'],
])('the path of %j is made and mounted for writing', async (args, path) => {
  const { root, mounts } = await wrapper(['-r', 'out', ...args]);
  expect(mounts).toEqual(['~/cwd/out', `~/${path}`, '~/cwd:ro']);
  expect(existsSync(join(root, path))).toBe(true);
});

test('--path is within the source, so it is passed on and not mounted', async () => {
  const { call, mounts } = await wrapper(['-r', 'out', '--local', '.', '--path', 'docs'], {
    files: { 'cwd/docs/x': '' },
  });
  expect([call.endsWith('|--path|docs|'), mounts]).toEqual([true, ['~/cwd/out', '~/cwd:ro']]);
});

test('a folder that is read and written is mounted once, for writing', async () => {
  const { mounts } = await wrapper(['-r', 'out', '-l', '.', '--examples-file', 'e.json']);
  expect(mounts).toEqual(['~/cwd/out', '~/cwd']);
});

test.each(['/', '/tmp'])("the container's %s is never covered", async (cwd) => {
  expect(await wrapper(['-r', '~/out', '--sample'], { cwd })).toMatchObject({ status: 0, mounts: ['~/out'] });
  expect(await wrapper(['-r', '~/out', '--site', cwd])).toMatchObject({
    status: 2,
    call: '',
    stderr: expect.stringContaining('cannot be mounted'),
  });
});

test("the project's recorded examples win over an earlier run's", async () => {
  const files = { 'cwd/cmdref.examples.json': 'committed', 'cwd/out/cmdref.examples.json': 'earlier' };
  for (const volume of ['out', '.']) {
    const { root } = await wrapper(['-r', volume, '--sample'], { files });
    expect(read(root, 'cwd', volume, 'cmdref.examples.json')).toBe('committed');
  }
  const named = await wrapper(['-r'], { files: { 'cwd/cmdref.config.yaml': 'examplesFile: e.json' } });
  expect(named.call).toMatch(/\|--site\|[^|]+\|$/);
});

test("a run that probes adds to a copy of the project's recorded servers", async () => {
  const files = { 'cwd/cmdref.compatibility.json': 'committed' };
  const { root, call } = await wrapper(['-r', 'out', '--probe'], { files });
  expect(call).toContain('|--compatibility-file|~/cwd/out/cmdref.compatibility.json|');
  expect(read(root, 'cwd/out/cmdref.compatibility.json')).toBe('committed');
  expect((await wrapper(['-r', '--against', 'h:1'], { files })).call).not.toContain('--compatibility-file');
  expect((await wrapper(['-r', '--compatibility-file', '../kept/c.json'])).mounts).toContain('~/kept');
});

test.each([[[]], [['--nope']]])('%j is wrong usage', async (args) => {
  expect(await wrapper(args)).toMatchObject({ status: 2, call: '' });
});
