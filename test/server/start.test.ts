import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { splitCommand } from '../../src/config/servers.ts';
import { resolveSettings } from '../../src/config/settings.ts';
import { withRun } from '../../src/pipeline/run.ts';
import { askServers } from '../../src/pipeline/servers/servers.ts';
import { parseAddress } from '../../src/server/address.ts';
import { withConnection } from '../../src/server/connection.ts';
import { openServer } from '../../src/server/open-server.ts';
import { startServer } from '../../src/server/server-process.ts';
import { cmdref, start } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { folder, read } from '../support/files.ts';
import { cliBlock, redis, SERVER } from '../support/redis.ts';
import { errorsOf, source } from '../support/reference.ts';

const START = `${SERVER} --bind 127.0.0.1 --port {port} --dir {dir}`;
const PONGING = `net.createServer((s) => s.on('data', () => s.write('+PONG' + Buffer.of(13, 10)))).listen(process.argv[1], '127.0.0.1')`;
const DETACHING = `child_process.spawn(process.execPath, ['-e', atob('${btoa(PONGING)}'), process.argv[1]], { cwd: '/', detached: true, stdio: 'ignore' }).unref()`;
const launch = (line) => ({ name: 'Mine', command: splitCommand(line) });
const project = (config, files = {}) => folder({ 'cmdref.config.yaml': config, ...files });
const ping = (address) => withConnection(address, ({ send }) => send(['PING'])).catch(() => 'gone');

test.each([
  [`a  --save '' "b c"`, ['a', '--save', '', 'b c']],
  [`a\\ b "\\"\\n" '\\' x"y"'z'`, ['a b', '"\\n', '\\', 'xyz']],
  ['a $HOME ~ *; `b` \\\n c', ['a', '$HOME', '~', '*;', '`b`', 'c']],
  [`a "b`, undefined],
])('the command %j is split as a shell would', (line, words) => {
  expect(splitCommand(line)).toEqual(words);
});

test.each([
  [{ A: {} }, 'needs either start or url'],
  [{ A: { start: 'a', url: 'b' } }, 'needs either start or url'],
  [{ A: { start: 'a "' } }, 'never closed'],
  [{ A: { start: ' ' } }, 'names no program'],
  [{ 'a=b': { start: 'a' } }, 'no =, : or /'],
  [{ A: { start: 'a', note: {} } }, 'servers.A.note is not an option'],
])('servers: %j is an error in the config file', async (servers, message) => {
  const config = join(project({ servers }), 'cmdref.config.yaml');
  expect(await errorsOf(resolveSettings({ config }))).toMatchObject([
    { id: 'config', message: expect.stringContaining(message) },
  ]);
});

test('a sandbox that was closed does not start its server again', async () => {
  const server = await openServer({ launch: launch(START) });
  const sandbox = await server.sandbox([]);
  await server.close();
  await expect(sandbox.use(async () => ({ stuck: false }))).rejects.toThrow('closed');
});

describe('a command that starts no server', () => {
  test('is an error with the end of its output', async () => {
    await expect(startServer(launch(`${START} --no-such-option 1`))).rejects.toThrow(
      /exited with status 1[^]*no-such-option/,
    );
  });

  test('has none of its words interpreted', async () => {
    const file = join(folder(), 'made');
    const words = `$(touch ${file}) ; touch ${file} > ${file}`;
    await expect(startServer(launch(`echo ${words}`))).rejects.toThrow(words);
    expect(existsSync(file)).toBe(false);
  });

  test('is not mistaken for a stranger on its port, who is sent nothing', async () => {
    const file = join(folder(), 'port');
    const starting = startServer(launch(`sh -c 'echo {port} >${file}; sleep 60'`));
    await vi.waitUntil(() => existsSync(file) && read(file).endsWith('\n'), { timeout: 20_000 });
    const onConnection = vi.fn();
    const stranger = createServer(onConnection).listen(Number(read(file)), '127.0.0.1');
    onTestFinished(() => void stranger.close());
    await expect(starting).rejects.toThrow('cmdref did not start');
    expect(onConnection).not.toHaveBeenCalled();
  });
});

test.each([
  ['a server', START],
  ['a daemon', `${START} --daemonize yes --pidfile {dir}/pid`],
  ['a daemon that keeps no file and no folder', `${process.execPath} -e "${DETACHING}" {port}`],
  ["a script's child", `sh -c '${START} & wait'`],
])('%s and its folder are gone after SIGKILL', async (_, line) => {
  const script = `
    const { startServer } = await import(${JSON.stringify(join(ROOT, 'src/server/server-process.ts'))});
    console.log('port', (await startServer(${JSON.stringify(launch(line))})).address.socket.port);`;
  const TMPDIR = folder();
  const { child, until } = start(process.execPath, ['--input-type=module', '-e', script], {
    env: { TMPDIR },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const address = parseAddress(`127.0.0.1:${(await until(/port \D*?(\d{4,5})\D/))[1]}`);
  expect(await ping(address)).toBe('PONG');
  child.kill('SIGKILL');
  await vi.waitUntil(async () => (await ping(address)) === 'gone' && readdirSync(TMPDIR).length === 0, {
    timeout: 20_000,
  });
});

test.each([
  ['its ACL', START, false],
  ['the screen, if it has no ACL', `${START} --rename-command ACL ''`, true],
])('a started server is confined by %s', async (_, line, isScreened) => {
  const server = await openServer({ launch: launch(line) });
  onTestFinished(server.close);
  const sandbox = await server.sandbox([]);
  const call = ['CONFIG', 'GET', 'dir'];
  expect([sandbox.isOwn, sandbox.refuse(call) !== undefined]).toEqual([true, isScreened]);
  if (isScreened) return;
  await sandbox.use(async (address) => {
    expect(String(await withConnection(address, ({ send }) => send(call)))).toContain('NOPERM');
    return { stuck: false };
  });
});

test('a started server that loads data from elsewhere is not flushed', async () => {
  const { dir, cli } = await redis();
  cli([], 'SET k mine\nSAVE\n');
  const server = await openServer({ launch: launch(`${START} --dir ${dir}`) });
  onTestFinished(server.close);
  await expect(server.sandbox([])).rejects.toThrow('holds keys');
});

describe('names', () => {
  const asked = (options) =>
    withRun({ config: false, ...options }, async (run) => {
      const servers = await askServers(run);
      await Promise.all(servers.map(({ close }) => close()));
      return servers.map(({ name, isBaseline }) => (isBaseline ? `${name}!` : name));
    });

  test('--probe takes every server, and --against those named and the baseline', async () => {
    const servers = { A: { url: (await redis()).url }, B: { start: START }, C: { start: START } };
    expect(await asked({ servers, baseline: 'B', probe: true })).toEqual(['B!', 'A', 'C']);
    expect(await asked({ servers, baseline: 'B', against: 'A' })).toEqual(['B!', 'A']);
    await expect(asked({ servers, against: 'D' })).rejects.toThrow('No server is called "D"');
    await expect(asked({ servers, baseline: 'D', against: 'A' })).rejects.toThrow('baseline "D"');
  });

  test('work for --server and --run-examples', async () => {
    const local = source({ 'commands/get.md': cliBlock('GET k') });
    const cwd = project({ local, only: 'GET', servers: { Mine: { start: START } } });
    const args = ['generate', '--server', 'Mine', '--run-examples', 'Mine', '-o', 'out'];
    expect(await cmdref(args, { cwd })).toMatchObject({ status: 0 });
    expect(read(cwd, 'out/get/index.md')).toContain('(nil)');
  });

  test("start nothing in a plain run, or from a source's config file", async () => {
    const file = join(folder(), 'started');
    const config = { baseline: 'A', servers: { A: { start: `touch ${file}` } } };
    const local = source({ 'cmdref.config.yaml': { ...config, probe: true } });
    expect(await cmdref(['check', '--local', local], { cwd: project(config) })).toMatchObject({ status: 0 });
    expect((await cmdref(['check', '--local', local, '--probe'])).stderr).toContain('needs a server');
    expect(existsSync(file)).toBe(false);
  });
});
