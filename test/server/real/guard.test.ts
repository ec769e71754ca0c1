import { spawnSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseAddress } from '../../../src/server/address.ts';
import { borrowedSandbox } from '../../../src/server/borrowed-sandbox.ts';
import { withConnection } from '../../../src/server/connection.ts';
import { openSandbox } from '../../../src/server/open-server.ts';
import { formatReply } from '../../../src/server/reply-format.ts';
import { startServer } from '../../../src/server/server-process.ts';

const { CMDREF_TEST_KVROCKS: KVROCKS, CMDREF_TEST_REDIS: REDIS, CMDREF_TEST_VALKEY: VALKEY } = process.env;
const INDEX = 'FT.CREATE i ON HASH PREFIX 1 doc: SCHEMA f TAG';

const launch = (binary, ...more) => ({
  name: 'Real',
  command: [binary, '--bind', '127.0.0.1', '--port', '{port}', '--dir', '{dir}', ...more],
});
const ask = (address, ...calls) =>
  withConnection(address, ({ send }) => Promise.all(calls.map((call) => send(call.split(' ')))));

async function running(...args) {
  const { address, stop } = await startServer(launch(...args));
  onTestFinished(stop);
  return address;
}

async function inSandbox(sandbox, ...calls) {
  let replies;
  await sandbox.use(async (address) => {
    replies = await ask(address, ...calls);
    return { stuck: false };
  });
  return replies;
}

describe.skipIf(!KVROCKS)('Kvrocks', () => {
  test('is left with no index and no key, so the next run is taken', async () => {
    const address = await running(KVROCKS);
    for (let run = 0; run < 2; run++) {
      const sandbox = await borrowedSandbox(address);
      expect(sandbox.refuse(INDEX.split(' '))).toBeUndefined();
      expect(await inSandbox(sandbox, INDEX, 'RPUSH l 1', 'SORT l STORE s')).toEqual(['OK', '1', '1']);
      expect(await ask(address, 'FT._LIST', 'KEYS *')).toEqual([[], []]);
    }
  });

  test("keeps another client's index and key", async () => {
    const address = await running(KVROCKS);
    const task = async (observed) => {
      await ask(observed, 'SET ours 1');
      await ask(address, INDEX, 'SET theirs 1');
      return { stuck: false };
    };
    await expect((await borrowedSandbox(address)).use(task)).rejects.toThrow('did not write');
    expect((await ask(address, 'FT._LIST', 'KEYS *')).map(String)).toEqual(['i', 'theirs']);
  });

  test('is looked through as one database', async () => {
    const sent = [];
    const observer = { onConnect() {}, onSend: ([name]) => sent.push(name) };
    const sandbox = await borrowedSandbox({ ...(await running(KVROCKS)), observer });
    sent.length = 0;
    await inSandbox(sandbox, 'SET a 1');
    expect(sent.filter((name) => /SELECT|FLUSH|SCAN/.test(name))).toEqual(['SCAN', 'SCAN', 'SCAN']);
  });

  test("takes the default user's password, and says when it is wrong", async () => {
    const { port } = (await running(KVROCKS, '--requirepass', 'sesame')).socket;
    const as = (login) => ask(parseAddress(`redis://${login}@127.0.0.1:${port}`), 'PING');
    expect(await as('default:sesame')).toEqual(['PONG']);
    await expect(as('default:other')).rejects.toThrow('refused the login');
    await expect(as('ann:sesame')).rejects.toThrow('refused the login');
  });

  test('is screened when cmdref starts it, and each task can make the same index', async () => {
    const sandbox = await openSandbox({ launch: launch(KVROCKS) }, []);
    onTestFinished(sandbox.close);
    const calls = ['COMPACT', 'CONFIG GET dir', 'EVAL x 0', 'MOVE k 1', INDEX];
    expect(calls.filter((call) => !sandbox.refuse(call.split(' ')))).toEqual(['MOVE k 1', INDEX]);
    for (let run = 0; run < 2; run++) expect(await inSandbox(sandbox, INDEX, 'INCR n')).toEqual(['OK', '1']);
  });
});

describe.each([
  ['Redis', REDIS, 'redis-cli'],
  ['Valkey', VALKEY, 'valkey-cli'],
])('%s', (_, binary, cli) => {
  test.skipIf(!binary)('is confined by its ACL, in scripts too', async () => {
    const sandbox = await openSandbox({ launch: launch(binary) }, []);
    onTestFinished(sandbox.close);
    const replies = await inSandbox(sandbox, 'SAVE', 'EVAL return(redis.call("slowlog","len")) 0');
    expect(replies.map(String)).toEqual([expect.stringMatching('NOPERM'), expect.stringMatching('ACL')]);
  });

  test.skipIf(!binary).each([2, 3])(
    'has its RESP%i replies printed as its own client does',
    async (protocol) => {
      const address = await running(binary);
      await ask(address, 'ZADD z 1.5 a 2 b', 'HSET h a 1', 'SADD s a');
      const options = ['-p', String(address.socket.port), '--no-raw', `-${protocol}`];
      for (const call of [
        'ZRANGE z 0 -1 WITHSCORES',
        'HGETALL h',
        'SMEMBERS s',
        'HGETALL no',
        'COMMAND DOCS set',
      ]) {
        const words = call.split(' ');
        const reply = await withConnection(address, ({ sendTyped }) => sendTyped(words), protocol);
        const { stdout } = spawnSync(binary.replace(/[^/]+$/, cli), [...options, ...words], {
          encoding: 'utf8',
        });
        expect(`${formatReply(words, reply)}\n`).toBe(stdout);
      }
    },
  );
});
