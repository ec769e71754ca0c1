import { expect, test } from 'vitest';
import { parseAddress } from '../../src/server/address.ts';
import { borrowedSandbox } from '../../src/server/borrowed-sandbox.ts';
import { compareCommands } from '../../src/server/compare/compare.ts';
import { redis } from '../support/redis.ts';
import { key, loaded, source, token } from '../support/reference.ts';
import { replyWith, standIn } from '../support/stand-in.ts';

const value = (name, type = 'string', more = {}) => ({ name, type, ...more });
const entry = (group, flag, ...list) => ({ group, command_flags: [flag], arguments: [key, ...list] });
const optional = { optional: true };

const COMMANDS = {
  LLEN: entry('list', 'readonly'),
  LPOS: entry('list', 'readonly', value('element'), value('rank', 'integer', { token: 'RANK', ...optional })),
  MOVE: entry('generic', 'write', value('db', 'integer')),
  SETEX: entry('string', 'write', value('seconds', 'integer'), value('value')),
  SET: entry('string', 'write', value('value'), token('NX', optional), token('NEWER', optional)),
  GETDEL: entry('string', 'write'),
  SMEMBERS: entry('set', 'readonly'),
  SPOP: entry('set', 'write', value('count', 'integer', optional)),
  HGETALL: entry('hash', 'readonly'),
  PTTL: entry('generic', 'readonly'),
  XADD: entry('stream', 'write', token('*'), value('field'), value('value')),
  'OBJECT ENCODING': entry('generic', 'readonly'),
  'OBJECT REFCOUNT': entry('generic', 'readonly'),
  STRLEN: entry('string', 'readonly', value('surplus')),
};

/** Compares some commands on a real server, whose calls `instead` may change, with another one. */
async function compared(names, instead = () => undefined, { hasBaseline = true, ...more } = {}) {
  const { commands } = await loaded({ local: source({}, COMMANDS) });
  const subjects = commands
    .filter(({ name }) => names.includes(name))
    .map((one) => ({ ...one, body: '', onServer: 'listed', serverFlags: [], ...more }));
  const [right, other] = await Promise.all([redis(), redis()]);
  const { url } = await standIn(other.socket, instead);
  const baseline = hasBaseline ? await borrowedSandbox(parseAddress(right.url)) : undefined;
  const results = await compareCommands(baseline, await borrowedSandbox(parseAddress(url)), subjects);
  for (const { cli } of [right, other]) expect(cli(['INFO', 'keyspace'])).not.toContain('keys=');
  return Object.fromEntries(results);
}

const only = (name, change) => (words) => (words[0] === name ? change(words) : undefined);
const error = (text) => replyWith(`{err="ERR ${text}"}`);

test('chance, order and time are no differences', async () => {
  const names = ['SPOP', 'SMEMBERS', 'PTTL', 'XADD', 'SETEX', 'MOVE', 'HGETALL'];
  const reversed = only('SADD', ([name, set, ...members]) => [name, set, ...members.reverse()]);
  const results = await compared(names, reversed);
  for (const name of names)
    expect(results[name], name).toEqual({ status: 'full', calls: expect.any(Number) });
});

test('a write that answers well and does nothing is shown by a look at the key', async () => {
  const lazy = only('MOVE', (words) => (words[2] === '0' ? undefined : ['EXISTS', words[1]]));
  expect((await compared(['MOVE'], lazy)).MOVE.differences).toEqual([
    {
      calls: ['SET {cmdref}:1 10', 'MOVE {cmdref}:1 1', 'TYPE {cmdref}:1'],
      protocol: 2,
      expected: 'none',
      actual: 'string',
    },
  ]);
});

test('a lost expiry is a difference', async () => {
  const forever = only('SETEX', ([, name, seconds, text]) => (seconds > 0 ? ['SET', name, text] : undefined));
  expect((await compared(['SETEX'], forever)).SETEX.differences).toMatchObject([
    {
      calls: ['SETEX {cmdref}:1 1000 v', 'TTL {cmdref}:1'],
      expected: '(integer) 1000',
      actual: '(integer) -1',
    },
  ]);
});

test('a bulk string is not a status', async () => {
  const script = 'local r = redis.call("SET", unpack(ARGV)); return r and r.ok';
  const bulk = only('SET', (words) => ['EVAL', script, '0', ...words.slice(1)]);
  expect((await compared(['SET'], bulk)).SET.differences).toMatchObject([
    { calls: ['SET {cmdref}:1 v'], expected: 'OK', actual: '"OK"' },
  ]);
});

test('a reply that is wrong only in RESP3 is found', async () => {
  const flat = only('HGETALL', ([, name]) => ['EVAL', 'return redis.call("HGETALL", KEYS[1])', '1', name]);
  expect((await compared(['HGETALL'], flat)).HGETALL.differences).toEqual([
    { calls: ['HGETALL {cmdref}:1'], protocol: 3, expected: '(empty hash)', actual: '(empty array)' },
  ]);
});

test('a refused option is lacked, and one that only the server takes is no fault', async () => {
  const results = await compared(['LPOS', 'SET'], (words) =>
    words.includes('RANK') ? error('what') : words.filter((word) => word !== 'NEWER'),
  );
  expect(results.LPOS).toMatchObject({ status: 'partial', lacks: ['RANK'] });
  expect(results.SET.status).toBe('full');
});

test('a command whose calls only fail is untried', async () => {
  expect((await compared(['STRLEN'])).STRLEN).toEqual({
    status: 'untried',
    reason: 'No call of it worked on the baseline.',
  });
});

test('an unlisted subcommand is tried, and is missing if it fails as nonsense does', async () => {
  const one = only('OBJECT', (words) => (words[1] === 'REFCOUNT' ? undefined : error('must be refcount')));
  const results = await compared(['OBJECT ENCODING', 'OBJECT REFCOUNT'], one, { onServer: 'unlisted' });
  expect(results).toMatchObject({
    'OBJECT ENCODING': { status: 'missing' },
    'OBJECT REFCOUNT': { status: 'full' },
  });
});

test('with no baseline, only a complete list of reply types stands in', async () => {
  const listing = (isComplete) => ({
    hasBaseline: false,
    replyCases: { resp2: { isComplete, cases: [{ type: 'integer' }] } },
  });
  const results = await compared(['LLEN', 'GETDEL'], undefined, listing(true));
  expect(results.LLEN.status).toBe('full');
  expect(results.GETDEL.differences).toMatchObject([{ expected: '(integer)', actual: '"10"' }]);
  expect((await compared(['LLEN'], undefined, listing(false))).LLEN.status).toBe('untried');
});
