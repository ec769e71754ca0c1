import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { load } from 'js-yaml';
import { expect, test } from 'vitest';
import { pagesWorkflow } from '../../src/pipeline/verbs/init/workflow.ts';
import { copyOfFiles } from '../support/checkout.ts';
import { BIN, start } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { folder, read } from '../support/files.ts';
import { repository } from '../support/git.ts';

const INSTALL_MS = 600_000;
const manual = read(ROOT, 'docs/deploying.md');

/** An environment whose `npm` and `npx` are of that major version. */
function withNpm(major: number): Record<string, string> {
  const npm = execFileSync('npx', ['-y', '--prefer-offline', '-p', `npm@${major}`, '-c', 'command -v npm'], {
    cwd: folder(),
    encoding: 'utf8',
  });
  return {
    PATH: dirname(npm) + delimiter + process.env.PATH,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
}

test(
  "on npm 12, the manual's install from git works, and so does npm ci",
  { timeout: INSTALL_MS },
  async () => {
    const [, commands] = /```sh\n([^]*?)```/.exec(manual)!;
    const script = commands.replace('/path/to/cmdref', repository(copyOfFiles()).root);
    const cwd = folder({ 'package.json': { private: true } });
    const { done } = start('sh', ['-ec', `${script}npm ci\nnpx --no -- cmdref --version`], {
      cwd,
      env: withNpm(12),
    });
    expect(await done).toMatchObject({ status: 0 });
    expect(existsSync(join(cwd, 'dist/index.html'))).toBe(true);
  },
);

test(
  "on npm 10, the Dockerfile's build stage gives a cmdref that runs",
  { timeout: INSTALL_MS },
  async () => {
    const [, stage] = read(ROOT, 'Dockerfile')
      .replaceAll('\\\n', '')
      .split(/^FROM /m);
    const out = join(folder(), 'out');
    const script = stage
      .match(/(?<=^RUN ).*/gm)!
      .join(' && ')
      .replaceAll('/opt/out', out);
    const { done } = start('sh', ['-c', script], { cwd: copyOfFiles(), env: withNpm(10) });
    expect(await done).toMatchObject({ status: 0 });
    expect(existsSync(join(out, 'package/node_modules/astro'))).toBe(false);
    const built = start(process.execPath, [join(out, 'package/scripts/cmdref.js'), 'build', '--sample']);
    expect(await built.done).toMatchObject({ status: 0 });
  },
);

test.each([
  [12, ''],
  [10, 'ignore-scripts=true'],
])(
  'an old Node gets a newer one from npm %i, with the settings "%s"',
  { timeout: INSTALL_MS },
  async (major, settings) => {
    const root = folder({
      'old.cjs': "Object.defineProperty(process.versions, 'node', { value: '20.1.0' });",
      npmrc: settings,
      micromamba: '#!/bin/sh\nexit 1\n',
    });
    chmodSync(join(root, 'micromamba'), 0o755);
    const npm = withNpm(major);
    // With an empty cache, so that no earlier install can stand in for this one.
    const env = {
      ...npm,
      PATH: root + delimiter + npm.PATH,
      XDG_CACHE_HOME: root,
      npm_config_cache: join(root, 'npm'),
      npm_config_globalconfig: join(root, 'npmrc'),
    };
    const { done } = start(process.execPath, ['-r', join(root, 'old.cjs'), BIN, '--version'], { env });
    expect(await done).toMatchObject({ status: 0 });
    expect(read(root, 'cmdref/node-path')).toContain(root);
  },
);

test('the workflow that init writes uses no action that runs on Node 20', () => {
  const firstOnNode24 = {
    checkout: 5,
    'setup-node': 5,
    'configure-pages': 6,
    'upload-pages-artifact': 5,
    'deploy-pages': 5,
  };
  const { steps } = load(pagesWorkflow({ branch: 'main', folder: '.' })).jobs.publish;
  const used = steps.filter(({ uses }) => uses).map(({ uses }) => uses.replace('actions/', '').split('@v'));
  expect(used.map(([name]) => name)).toEqual(Object.keys(firstOnNode24));
  expect(used.filter(([name, major]) => Number(major) < firstOnNode24[name])).toEqual([]);
});
