import { expect, test } from 'vitest';
import { cmdref } from '../support/cli.ts';
import { snapshot } from '../support/files.ts';
import { cliBlock } from '../support/redis.ts';
import { key, source } from '../support/reference.ts';

const faulty = () =>
  source(
    {
      'commands/a.md': `[x](nope.md)\n[y](b.md#nope)\n@kiwi-reply\n\n${cliBlock('A k', 'GET k k')}`,
      'commands/b.md': null,
      'commands/stray,1.md': 'x',
    },
    { GET: { arity: 3, arguments: [key] } },
  );
const found = ({ stdout }) =>
  JSON.parse(stdout).diagnostics.map(({ id, severity, file, line }) => `${file}:${line} ${severity} ${id}`);

test('check finds each kind of fault, and writes nothing', async () => {
  const cwd = faulty();
  const before = snapshot(cwd);
  const result = await cmdref(['check', '-l', '.', '--format', 'json'], { cwd });
  expect(found(result)).toEqual([
    'commands.json:13 warning missing-page',
    'commands.json:17 warning arity-mismatch',
    'commands/a.md:1 warning broken-link',
    'commands/a.md:2 warning broken-anchor',
    'commands/a.md:3 warning unknown-shortcut',
    'commands/a.md:7 warning invalid-example',
    'commands/stray,1.md:1 warning orphan-page',
  ]);
  expect([result.status, snapshot(cwd)]).toEqual([0, before]);
});

test('--strict fails on what --disable leaves', async () => {
  const [cwd, others] = [
    faulty(),
    'missing-page,arity-mismatch,broken-link,broken-anchor,unknown-shortcut,orphan-page',
  ];
  expect(await cmdref(['check', '-l', '.', '--strict', '--disable', others], { cwd })).toMatchObject({
    status: 1,
    stdout:
      'commands/a.md:7: warning: GET k k: Expected the end of the call, not k. [invalid-example]\n  hint: Correct the example or the arguments.\n0 errors, 1 warning.\n',
  });
  expect(
    await cmdref(['check', '-l', '.', '--strict', '--disable', others, '--disable', 'invalid-example'], {
      cwd,
    }),
  ).toMatchObject({ status: 0 });
});

test('an error still gives JSON, and exits 1', async () => {
  const result = await cmdref(['check', '-l', '.', '--format', 'json'], {
    cwd: source({ 'commands.json': '{' }),
  });
  expect([result.status, found(result)]).toEqual([1, ['commands.json:1 error invalid-json']]);
});

test('under GitHub Actions it annotates, without spoiling JSON', async () => {
  const options = { cwd: faulty(), env: { GITHUB_ACTIONS: 'true' } };
  const annotation = /^::warning file=commands\/stray%2C1\.md,line=1,title=orphan-page::No command .*%0A/m;
  expect((await cmdref(['check', '-l', '.'], options)).stdout).toMatch(annotation);
  const json = await cmdref(['check', '-l', '.', '--format', 'json'], options);
  expect([found(json).length, json.stderr]).toEqual([7, expect.stringMatching(annotation)]);
});

test('the sample is clean', async () => {
  expect(await cmdref(['check', '--sample', '--strict'])).toMatchObject({
    status: 0,
    stdout: '0 errors, 0 warnings.\n',
  });
});

test('explain labels a call from its arguments, and points at a fault', async () => {
  expect(await cmdref(['explain', '--sample', '--', 'SET', 'a b', '-1', 'EX', '10'])).toEqual({
    status: 0,
    stderr: '',
    stdout:
      '  SET    command\n  "a b"  key                The key to write.\n  -1     value              Any sequence of bytes, up to 512 MB by default.\n  EX     keyword            Expire after this many seconds.\n  10     seconds (integer)\nValid. Key: "a b". Needs version 2.6.12 or later.\n',
  });
  expect(await cmdref(['explain', '--sample', 'SET k v EX soon'])).toMatchObject({
    status: 1,
    stdout: 'SET k v EX soon\n           ^^^^\nExpected seconds (an integer), not soon.\n',
  });
});

test('explain reads calls from standard input, gives a line of JSON for each, and exits 1 if any is invalid', async () => {
  const { status, stdout } = await cmdref(['explain', '--sample', '--format', 'json'], {
    input: '\ufeffget k\r\n\r\n# note\nNOPE\nredis> client getname',
  });
  expect(status).toBe(1);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { valid: true, command: 'GET', keys: ['k'] },
    { valid: false, command: null, error: { word: 0 } },
    { valid: true, command: 'CLIENT GETNAME' },
  ]);
});
