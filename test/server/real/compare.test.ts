import { execFile } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { declarationOf } from '../../../src/analysis/compatibility.ts';
import { mergeLayers } from '../../../src/dialects/merge/merge.ts';
import { serverLayer } from '../../../src/dialects/spellings/command-docs.ts';
import { comparedCommands } from '../../../src/pipeline/servers/compared-commands.ts';
import { readFinished } from '../../../src/pipeline/stages/read-reference.ts';
import { borrowedSandbox } from '../../../src/server/borrowed-sandbox.ts';
import { fetchCatalog } from '../../../src/server/catalog.ts';
import { compareCommands } from '../../../src/server/compare/compare.ts';
import { withConnection } from '../../../src/server/connection.ts';
import { isDataCommand } from '../../../src/server/probe/data-commands.ts';
import { startServer } from '../../../src/server/server-process.ts';
import { corpus, hasCorpora } from '../../support/corpora.ts';

const { CMDREF_TEST_KVROCKS: KVROCKS, CMDREF_TEST_REDIS: REDIS } = process.env;
const PATIENCE_MS = 400_000;

let reading;

async function running(binary) {
  const command = [binary, '--bind', '127.0.0.1', '--port', '{port}', '--dir', '{dir}'];
  const { address, stop } = await startServer({ name: 'Real', command });
  onTestFinished(stop);
  return address;
}

async function besideRedis(binary) {
  const { reference } = await (reading ??= readFinished({
    config: false,
    local: corpus('redis-docs-whole'),
  }));
  const [baseline, server] = [await running(REDIS), await running(binary)];
  const { info } = await withConnection(server, fetchCatalog);
  const declared = mergeLayers([serverLayer('server', info, [])], () => undefined).commands.map(
    declarationOf,
  );
  const subjects = comparedCommands(reference, { declared });
  const results = await compareCommands(
    await borrowedSandbox(baseline, reference.commands),
    await borrowedSandbox(server, reference.commands),
    subjects,
  );
  return { baseline, server, subjects, results: Object.fromEntries(results) };
}

/** What redis-cli prints for a difference's last call. It must not block: a server whose log is not read stops. */
function replayed({ socket }, { calls, protocol }) {
  const input = ['FLUSHALL', ...calls.slice(0, -1), 'ECHO last', calls.at(-1), ''].join('\n');
  const args = ['-h', socket.host, '-p', String(socket.port), '--no-raw', `-${protocol}`];
  return new Promise((resolve) => {
    const done = (_, stdout) => resolve(stdout.split('"last"\n')[1]);
    execFile('redis-cli', args, { timeout: 5000 }, done).stdin.end(input);
  });
}

describe.runIf(hasCorpora && REDIS)('beside Redis', { timeout: PATIENCE_MS }, () => {
  test('Redis has no difference, and most of its data commands are full', async () => {
    const { results, subjects } = await besideRedis(REDIS);
    expect(Object.entries(results).filter(([, one]) => one.differences ?? one.lacks)).toEqual([]);
    const data = subjects.filter((one) => one.onServer === 'listed' && isDataCommand(one));
    const full = data.filter(({ name }) => results[name].status === 'full');
    expect(full.length / data.length).toBeGreaterThanOrEqual(0.85);
  });

  test.runIf(KVROCKS)("Kvrocks's differences are found, and redis-cli shows each", async () => {
    const { results, baseline, server } = await besideRedis(KVROCKS);
    for (const name of ['ZMPOP', 'LPOS', 'MOVE', 'XTRIM', 'STRLEN', 'TYPE'])
      expect(results[name].status, name).toBe('differs');
    expect(results.XTRIM.lacks).toContain('~');
    expect(results.BITFIELD.lacks).toContain('#0');
    expect(results['XGROUP CREATE'].calls).toBeGreaterThan(0);
    expect(results['OBJECT ENCODING'].status).toBe('missing');
    expect(results.GET.status).toBe('full');

    const differences = Object.values(results).flatMap((one) => one.differences ?? []);
    for (const one of differences) {
      const [expected, actual] = await Promise.all([replayed(baseline, one), replayed(server, one)]);
      expect.soft(expected, one.calls.join('; ')).toBeTruthy();
      expect.soft(actual, one.calls.join('; ')).not.toBe(expected);
    }
  });
});
