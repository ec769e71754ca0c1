// A server draws the order of its keys when it starts. So each page here is judged in every order, one of
// which is this server's, and all must get one verdict.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ownSandbox } from '../../src/server/own-sandbox.ts';
import { createJudge } from '../../src/server/replay/judge.ts';
import { SERVER } from '../support/redis.ts';

let sandbox;
beforeAll(async () => void (sandbox = await ownSandbox(SERVER)));
afterAll(() => sandbox.close());

/** The verdicts of a transcript, with each of these replies in turn to the call marked `?`. */
async function verdictsOf(steps, replies) {
  const verdicts = new Set();
  for (const reply of replies) {
    const example = {
      kind: 'transcript',
      calls: steps.map(([call]) => call),
      replies: steps.map(([, shown = '']) => (shown === '?' ? reply : shown)),
      remarks: [],
      needsOthers: false,
    };
    const [verdict] = await createJudge(sandbox, [])([example]);
    verdicts.add(verdict.is);
  }
  return [...verdicts];
}

const list = (...items) => items.map((item, at) => `${at + 1}) "${item}"`).join('\n');
const bothOrders = (a, b) => [list(a, b), list(b, a)];
const step = (cursor, found) => `1) "${cursor}"\n2) ${found || '(empty array)'}`;
const KEYS = ['MSET a 1 b 2', 'OK'];
const SET = ['SADD s a b', '(integer) 2'];

test.each([
  ['varies', 'KEYS *', KEYS, bothOrders('a', 'b')],
  ['varies', 'SCAN 0', KEYS, bothOrders('a', 'b').map((found) => step(0, found))],
  ['varies', 'SDIFF s none', SET, bothOrders('a', 'b')],
  ['varies', 'SRANDMEMBER s 5', SET, bothOrders('a', 'b')],
  ['skipped', 'KEYS *', ['MSET a 1 b 2'], ['[a, b]', '[b, a]']],
  ['differs', 'KEYS *', KEYS, bothOrders('a', 'c')],
  ['differs', 'SCAN 0', KEYS, [step(0, list('a', 'c'))]],
  ['same', 'KEYS a*', KEYS, [list('a')]],
  ['differs', 'KEYS a*', KEYS, ['"a"']],
  ['same', 'HGETALL h', ['HSET h a 1'], [list('a', '1')]],
  ['same', 'LRANGE l 0 -1', ['RPUSH l a b'], [list('a', 'b')]],
])('%s, in any order: %s', async (verdict, call, setup, replies) => {
  expect(await verdictsOf([setup, [call, '?']], replies)).toEqual([verdict]);
});

test('what one step of an iteration finds varies', async () => {
  const keys = ['MSET a 1 b 2 c 3 d 4 e 5 f 6 g 7 h 8', 'OK'];
  const finds = ['', list('a'), list('b'), ...bothOrders('a', 'b')];
  const firstSteps = [2, 4, 6].flatMap((cursor) => finds.map((found) => step(cursor, found)));
  expect(await verdictsOf([keys, ['SCAN 0 COUNT 1', '?']], firstSteps)).toEqual(['varies']);
  const lastSteps = finds.map((found) => step(0, found));
  expect(await verdictsOf([keys, ['SCAN 7', '?']], lastSteps)).toEqual(['varies']);
});

test('the order does not decide whether a later reply is judged', async () => {
  const steps = [['SADD s a b'], ['SDIFF s none', '?'], ['GET other', '"v"']];
  expect(await verdictsOf(steps, bothOrders('a', 'b'))).toEqual(['differs']);
});
