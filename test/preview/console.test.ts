import { existsSync, readdirSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { planConsole } from '../../src/preview/console.ts';
import { serve } from '../../src/preview/serve.ts';
import { cmdref, startCmdref } from '../support/cli.ts';
import { filesIn, folder, read, snapshot } from '../support/files.ts';
import { SERVER } from '../support/redis.ts';
import { key, source } from '../support/reference.ts';

const KVROCKS = process.env.CMDREF_TEST_KVROCKS;
const PAGE = '<!doctype html><title>Home</title>';
const startOf = (binary, more = '') => `${binary} --bind 127.0.0.1 --port {port} --dir {dir} ${more}`;

/** Serves a site of one page, with a console on the server of this command. */
async function preview(start, commands = {}) {
  const site = folder({ 'index.html': PAGE, 'commands.json': commands });
  const options = { config: false, site, port: 0, base: '/ref', servers: { Mine: { start } } };
  return serve(options, await planConsole('Mine', options));
}

function ask(url, { method = 'POST', headers = { origin: new URL(url).origin }, body = '' } = {}) {
  return new Promise((resolve, reject) => {
    const read = async (response) =>
      resolve({ status: response.statusCode, text: (await response.toArray()).join('') });
    request(url, { method, headers, agent: false }, read).on('error', reject).end(body);
  });
}

async function runAt({ url }, calls, protocol = 2) {
  const body = JSON.stringify({ calls, protocol });
  return JSON.parse((await ask(`${url}_cmdref/console/run`, { body })).text);
}

describe('on a server with an ACL', () => {
  let served;
  const run = (...calls) => runAt(served, calls);
  const reset = () => ask(`${served.url}_cmdref/console/reset`);
  beforeAll(async () => void (served = await preview(startOf(SERVER))));
  beforeEach(reset);
  afterAll(() => served.close());

  test('keys last until a reset, in every database', async () => {
    await run('SET k "a\\xff"', 'SELECT 1', 'SET other 1');
    expect((await run('GET k', 'SELECT 1', 'DBSIZE')).replies).toEqual(['"a\\xff"', 'OK', '(integer) 1']);
    await reset();
    expect((await run('GET k', 'SELECT 1', 'DBSIZE')).replies).toEqual(['(nil)', 'OK', '(integer) 0']);
  });

  test('replies come in the protocol that was asked for', async () => {
    await run('HSET h f v');
    expect(await runAt(served, ['HGETALL h'], 3)).toMatchObject({ protocol: 3, replies: ['1# "f" => "v"'] });
    expect((await run('HGETALL h')).replies).toEqual(['1) "f"\n2) "v"']);
    expect((await run('HELLO 3', 'HGETALL h')).replies[1]).toBe('1# "f" => "v"');
  });

  test('a transaction and a database last for one run, and a note says so', async () => {
    expect(await run('MULTI', 'INCR n', 'EXEC')).toMatchObject({
      replies: ['OK', 'QUEUED', '1) (integer) 1'],
      notes: [],
    });
    expect((await run('SELECT 2', 'MULTI', 'INCR n')).notes.join()).toMatch(/database 0.*discarded/);
    expect((await run('GET n')).replies).toEqual(['"1"']);
  });

  test('a blocked call is given up, takes nothing later, and costs no keys', async () => {
    expect(await run('SET k 1', 'BLPOP list 0', 'DEL k')).toMatchObject({
      replies: ['OK'],
      notes: [expect.stringContaining('No reply came in 3 s')],
    });
    expect((await run('RPUSH list a', 'EXISTS k list')).replies[1]).toBe('(integer) 2');
  });

  test('a stuck script costs the server, and the next run has a new one', async () => {
    expect((await run('SET k 1', 'EVAL "while true do end" 0')).notes.join()).toContain('keys are gone');
    expect(await run('GET k')).toMatchObject({ replies: ['(nil)'], notes: [] });
  });

  test.each([
    ['SUBSCRIBE news', 'SUBSCRIBE was not sent'],
    ['client reply off', 'CLIENT was not sent'],
    ['GET "k', 'never closed'],
  ])('%s ends the run', async (call, note) => {
    expect(await run('PING', call, 'PING')).toMatchObject({
      replies: ['PONG'],
      notes: [expect.stringContaining(note)],
    });
  });

  test.each(['CONFIG GET dir', 'SHUTDOWN', 'SAVE', 'ACL USERS'])('%s is not allowed', async (call) => {
    const { replies, notes } = await run(call);
    expect(replies[0]).toContain('(error) NOPERM');
    expect(notes.join()).toContain('may not administer');
  });

  test.each([
    ['SETRANGE k 5000000 x', 'GET k'],
    ['SADD k a', 'SRANDMEMBER k -50000'],
  ])('a huge reply is cut short: %s, %s', async (...calls) => {
    const { replies, notes } = await run(...calls, 'PING');
    expect(replies).toHaveLength(2);
    expect(replies[1].length).toBeGreaterThan(50_000);
    expect(replies[1].length).toBeLessThanOrEqual(100_000);
    expect(notes.join()).toContain('cut short');
  });

  test('only its own pages, under a loopback name, may run a call or reset', async () => {
    const { port, origin } = new URL(served.url);
    const body = JSON.stringify({ calls: ['DEL k'], protocol: 2 });
    await run('SET k 1');
    for (const headers of [
      {},
      { origin: 'null' },
      { origin: 'http://other.test' },
      { origin: 'http://127.0.0.1:1' },
      { origin: `http://other.test:${port}`, host: `other.test:${port}` },
      { origin: `http://localhost.other.test:${port}`, host: `localhost.other.test:${port}` },
    ]) {
      for (const action of ['run', 'reset'])
        expect((await ask(`${served.url}_cmdref/console/${action}`, { headers, body })).status).toBe(403);
    }
    const get = (route, headers) => ask(served.url + route, { method: 'GET', headers });
    expect((await get('_cmdref/console/reset', { origin })).status).toBe(405);
    expect((await get('', { host: 'other.test' })).status).toBe(403);
    expect((await get('', { host: `localhost:${port}` })).text).toContain('/ref/_cmdref/console/console.js');
    expect((await run('GET k')).replies).toEqual(['"1"']);
  });

  test('a faulty request is refused', async () => {
    const statusOf = async (body) => (await ask(`${served.url}_cmdref/console/run`, { body })).status;
    for (const body of ['', 'null', '{"calls":[" "],"protocol":2}', '{"calls":["PING"],"protocol":4}'])
      expect(await statusOf(body)).toBe(400);
    expect(await statusOf('x'.repeat(1_100_000))).toBe(413);
  });
});

test("with no ACL, calls are screened, whatever the site's commands.json says", async () => {
  const start = startOf(SERVER, `--rename-command ACL ''`);
  const served = await preview(start, { PFSELFTEST: {}, EVAL: { arguments: [key] } });
  onTestFinished(served.close);
  expect((await runAt(served, ['SET k 1'])).replies).toEqual(['OK']);
  for (const call of ['CONFIG GET dir', 'EVAL "return 1" 0', 'PFSELFTEST'])
    expect((await runAt(served, [call])).notes.join()).toContain('only commands for keys');
});

test.runIf(KVROCKS)("Kvrocks runs its own command if the site's reference gives it a key", async () => {
  const served = await preview(startOf(KVROCKS), { SIADD: { arguments: [key] } });
  onTestFinished(served.close);
  expect(await runAt(served, ['SIADD ids 1', 'SICARD ids'])).toMatchObject({
    replies: ['(integer) 1'],
    notes: [expect.stringContaining('SICARD was not sent')],
  });
  await ask(`${served.url}_cmdref/console/reset`);
  expect((await runAt(served, ['EXISTS ids'])).replies).toEqual(['(integer) 0']);
});

test.each([
  [['dev', '--console', 'redis://me:secret@127.0.0.1:1'], 'never uses one given by URL'],
  [['serve', '--console', 'Staging'], 'never uses one given by URL'],
  [['build', '--serve', '--console', 'Mien'], 'No server is called "Mien"'],
  [['build', '--console'], '--console needs --serve'],
])('%j is wrong usage', async (args, message) => {
  const servers = { Staging: { url: 'redis://127.0.0.1:1' }, Mine: { start: 'x' } };
  const cwd = source({ 'cmdref.config.yaml': JSON.stringify({ local: '.', servers }) });
  const { status, stderr } = await cmdref(args, { cwd });
  expect([status, existsSync(join(cwd, 'dist'))]).toEqual([2, false]);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('secret');
});

test('the built files are the same with it, and the server is gone after SIGKILL', async () => {
  const [cwd, temporary] = [source(), folder()];
  await cmdref(['build', '-l', '.', '--site', 'plain'], { cwd });
  const { child, until } = startCmdref(['build', '-l', '.', '--serve', '--console', '--port', '0'], {
    cwd,
    env: { TMPDIR: temporary },
  });
  onTestFinished(() => void child.kill());
  const [url] = await until(/http:\S+\/(?=\n)/);
  expect((await runAt({ url }, ['PING'])).replies).toEqual(['PONG']);
  expect(snapshot(join(cwd, 'dist'))).toEqual(snapshot(join(cwd, 'plain')));
  const site = join(cwd, 'dist');
  expect(filesIn(site).filter((path) => read(site, path).includes('console-run'))).toEqual([]);

  // A second one finds the port taken, and must not live on for the sake of its server.
  const second = await cmdref(['serve', '--console', '--port', new URL(url).port], { cwd });
  expect([second.status, second.stderr]).toEqual([1, expect.stringContaining('is in use')]);

  const folders = () => readdirSync(temporary).filter((name) => name.startsWith('cmdref-'));
  expect(folders()).toHaveLength(1);
  child.kill('SIGKILL');
  await expect.poll(folders, { timeout: 20_000 }).toEqual([]);
});
