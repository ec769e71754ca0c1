import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { start } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { folder } from '../support/files.ts';

// This checks what the script asks of Docker. build-and-run.sh runs the image itself.
async function wrapper(...args) {
  const root = folder({
    'bin/docker': '#!/bin/sh\nprintf "%s|" "$@"\n',
    'cwd/keep': '',
    'my docs/commands.json': '{}',
  });
  chmodSync(join(root, 'bin/docker'), 0o755);
  const env = { DOCKER: join(root, 'bin/docker'), GITHUB_TOKEN: 't0ken' };
  const { status, stdout } = await start(join(ROOT, 'scripts/generate-by-docker.sh'), args, {
    cwd: join(root, 'cwd'),
    env,
  }).done;
  return { status, call: stdout.replaceAll(root, '~').replace(/--env\|\w+_proxy\|/gi, '') };
}

test('--build takes an image and further options', async () => {
  expect((await wrapper('-b')).call).toBe(`build|--tag|cmdref|${ROOT}|`);
  expect((await wrapper('--build', 'mine', '--build-arg', 'A=b c')).call).toBe(
    `build|--tag|mine|--build-arg|A=b c|${ROOT}|`,
  );
});

test('--run needs no terminal, runs as the caller, mounts inputs read-only, and keeps a token off the command line', async () => {
  expect((await wrapper('-r', 'o ut', 'mine', '--local', '../my docs', '--strict')).call).toBe(
    `run|--rm|--user|${process.getuid!()}:${process.getgid!()}|--workdir|~/cwd|--volume|~/cwd/o ut:~/cwd/o ut|--volume|~/cwd:~/cwd:ro|--volume|~/my docs:~/my docs:ro|` +
      '--env|GITHUB_TOKEN|mine|build|--output|~/cwd/o ut/commands|--site|~/cwd/o ut/site|--local|../my docs|--strict|',
  );
  expect((await wrapper('--run', '--sample')).call).toContain(
    '|cmdref|build|--output|~/cwd/cmdref-out/commands|',
  );
});

test.each([[[]], [['--nope']]])('%j is wrong usage', async (args) => {
  expect(await wrapper(...args)).toEqual({ status: 2, call: '' });
});
