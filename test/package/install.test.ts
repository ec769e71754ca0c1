import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { sharedTarball, USERS_ENV } from '../support/checkout.ts';
import { start } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { filesIn, folder, put, read, snapshot } from '../support/files.ts';
import { sharedBuild } from '../support/reference.ts';

let app;
const run = (program, args, cwd = app) => start(program, args, { cwd, env: USERS_ENV }).done;

beforeAll(async () => {
  app = folder({ 'package.json': { private: true, type: 'module' } });
  expect(
    await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', await sharedTarball()]),
  ).toMatchObject({ status: 0 });
}, 600_000);

test('from the tarball, npx builds the full site twice at once, and writes nothing into the install', async () => {
  const changedFiles = () =>
    execFileSync('find', ['node_modules', '-printf', '%p %C@\n'], {
      cwd: app,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
  const before = changedFiles();
  const results = await Promise.all([
    run('npx', ['cmdref', 'build', '--sample']),
    run('npx', ['cmdref', 'build', '--sample', '--site', 'second']),
  ]);
  expect(results).toMatchObject([{ status: 0 }, { status: 0 }]);
  const expected = snapshot((await sharedBuild('sample')).site);
  expect([snapshot(join(app, 'dist')), snapshot(join(app, 'second'))]).toEqual([expected, expected]);
  expect(changedFiles() === before).toBe(true);
});

test('the package holds no source, no Astro, no path of the machine that packed it, and its notices', () => {
  const root = join(app, 'node_modules/cmdref');
  expect([existsSync(join(root, 'src')), existsSync(join(app, 'node_modules/astro'))]).toEqual([
    false,
    false,
  ]);
  expect(filesIn(root).filter((path) => read(root, path).includes(process.env.CMDREF_TEST_SCRATCH))).toEqual(
    [],
  );
  expect(read(root, 'lib/NOTICES.txt')).toMatch(/^astro [^]*Permission is hereby granted/m);
});

test('the example in docs/api.md type-checks and runs', async () => {
  const [, code] = /```ts\n([^]*?)```/.exec(read(ROOT, 'docs/api.md'))!;
  put(app, {
    'example.ts': `${code}\n// @ts-expect-error The options are typed.\nexport const wrong = () => build({ sampel: true });\nexport const released: boolean = createMatcher([])('X').valid;\n`,
  });
  // The package's declarations are checked. Only TypeScript's own are not, which would take most of the time.
  const check = '--noEmit --strict --skipDefaultLibCheck --module nodenext --target esnext example.ts'.split(
    ' ',
  );
  expect(
    await run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...check]),
  ).toMatchObject({ status: 0, stdout: '' });
  expect(await run(process.execPath, ['example.ts'])).toMatchObject({
    status: 0,
    stdout: "33\ntrue\nGET key\n[ 'k' ]\n",
  });
});

test('every export of a release is still there', async () => {
  const { stdout } = await run(process.execPath, [
    '-e',
    "import('cmdref').then((api) => console.log(Object.keys(api).join(' ')))",
  ]);
  expect(stdout.trim().split(' ')).toEqual(
    expect.arrayContaining(
      'CmdrefError build check createMatcher diff generate loadCommands splitCall syntaxFmt syntaxForms syntaxLine syntaxStr'.split(
        ' ',
      ),
    ),
  );
});
