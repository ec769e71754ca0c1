import { expect, test } from 'vitest';
import {
  callAvailability,
  commandAvailability,
  lackingArguments,
  versionHas,
} from '../../src/grammar/availability.ts';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { serverTargets } from '../../src/grammar/server-target.ts';
import { grammar, key, token } from '../support/reference.ts';

const optional = true;
const list = [
  key,
  { name: 'member', type: 'string' },
  token('NX', { optional }),
  token('GET', { optional, since: '6.2.0' }),
  { name: 'limit', type: 'block', optional, arguments: [token('LIMIT'), { name: 'n', type: 'integer' }] },
];
const history = [
  { version: '6.0.6', note: 'Added the `LIMIT` option.' },
  { version: '7.0.0', note: '`NX` and `GET` may go together.' },
];
const X = grammar(list, { since: '2.0.0', history });
const judge = (line, target, command = X) =>
  callAvailability(command, target, createMatcher([command])(line));
const server = (status, more = {}) => ({ support: { server: 'S', status, lacks: [], ...more } });

test.each([
  ['6.2', '6.2.14', true],
  ['6.2', '6.10.0', false],
  ['6', '6.0.6', true],
  ['6', '6.2.0', false],
  ['6.0.5', '6.0.6', false],
  ['99', 'unstable', false],
])('%s has what came in %s: %s', (version, since, has) => {
  expect(versionHas(version, since)).toBe(has);
});

test.each([
  ['X k m', '1.2', false, 'X needs version 2.0.0.'],
  ['X k GET', '5', true, 'Version 5 has X.'],
  ['X k m get', '6', false, 'X with GET needs version 6.2.0.'],
  ['X k m LIMIT 1', '5', false, 'X with LIMIT needs version 6.0.6.'],
  ['X k m GET NX', '6.2', false, 'X with NX and GET needs version 7.0.0.'],
  ['X k', '7', null, 'The call is not valid by this reference.'],
])('%s on %s', (line, version, available, reason) => {
  expect(judge(line, { version })).toMatchObject({ available, reason });
});

test.each([
  ['Added exclusive bounds.', 'X k (1 1', 'an exclusive bound'],
  ['Added exclusive bounds.', 'X (1 1 1', undefined],
  ['An `id` may end in `-*`.', 'X k 5-* 1', 'an id that ends in -*'],
  ['An `id` may end in `-*`.', 'X k 5-1 5-*', undefined],
  ['`wait` is a decimal instead of an integer.', 'X k 1 0.5', 'a fraction'],
  ['`wait` is a decimal instead of an integer.', 'X k 0.5 1', undefined],
])('after the note "%s", %s lacks %s on an older version', (note, line, what) => {
  const values = ['id', 'wait'].map((name) => ({ name, type: 'string' }));
  const command = grammar([key, ...values], { since: '2.0.0', history: [{ version: '6.2.0', note }] });
  const older = judge(line, { version: '6' }, command);
  expect([older.available, older.lacks?.[0].what]).toEqual([what === undefined, what]);
  expect(judge(line, { version: '6.2' }, command).available).toBe(true);
});

test('arguments are lacking by id, with what their keyword brings', () => {
  const limit = { what: 'LIMIT', since: '6.0.6' };
  const clause = { 4: limit, '4-0': limit, '4-1': limit };
  const get = { what: 'GET', since: '6.2.0' };
  expect(Object.fromEntries(lackingArguments(X, { version: '5' }))).toEqual({ 3: get, ...clause });
  expect(Object.fromEntries(lackingArguments(X, server('partial', { lacks: ['LIMIT'] })))).toEqual(clause);
});

test("a module's versions are its own", () => {
  const ofModule = { ...X, module: 'json' };
  expect(judge('X k m GET', { version: '1' }, ofModule).available).toBe(null);
  expect(lackingArguments(ofModule, { version: '5' }).size).toBe(0);
  expect(judge('X k m GET', { version: '5', module: 'json' }, ofModule).available).toBe(false);
  expect(judge('X k m', { version: '5', module: 'json' }).available).toBe(null);
});

test('what is unknown is null, unless a checked word already fails', () => {
  expect(commandAvailability(grammar(list), { version: '7' }).available).toBe(null);
  expect(judge('X a', { version: '7' }, grammar([], { since: '1.0.0', arity: -2 })).available).toBe(null);
  const doubted = { ...X, doubts: [{ reason: 'Unsure.', keyword: 'FAST' }] };
  expect(judge('X k m GET FAST', { version: '7' }, doubted).available).toBe(null);
  expect(judge('X k m GET FAST', { version: '6' }, doubted).available).toBe(false);
});

test.each([
  ['X k m', server('missing'), false],
  ['X k m', server('untried'), null],
  ['X k m', { ...server('untried'), isListed: true }, true],
  ['X k m NX', { ...server('untried'), isListed: true }, null],
  ['X k m nx', server('partial', { lacks: ['NX'] }), false],
  ['X k NX', server('partial', { lacks: ['NX'] }), true],
  ['X k (2.5', server('partial', { lacks: ['(1'] }), false],
  ['X k (-1', server('partial', { lacks: ['(1'] }), false],
  ['X k 7-*', server('partial', { lacks: ['3-*'] }), false],
  ['X k #0', server('partial', { lacks: ['(1'] }), true],
  ['X (2.5 m', server('partial', { lacks: ['(1'] }), true],
])('%s on %j', (line, target, available) => {
  expect(judge(line, target).available).toBe(available);
});

const recorded = (status, more) =>
  serverTargets({ name: 'S', supported: ['X'], commands: { X: { status } }, differences: [], ...more })(X);

test.each([
  ['X k m', 'untried', 3, true, 'S lists X. It was not tested.'],
  ['X k m NX', 'untried', 3, false, 'S lists X with exactly 2 arguments.'],
  ['X k m', 'untried', -4, false, 'S lists X with at least 3 arguments.'],
  ['X k m NX', 'full', 3, true, 'S has X.'],
])('%s where the command is %s and its arity is %i', (line, status, arity, available, reason) => {
  const differences = [{ command: 'X', arity: { reference: -3, server: arity } }];
  expect(judge(line, recorded(status, { differences }))).toEqual({ available, reason });
});

test('a keyword that the probe could not settle is not called available', () => {
  const options = { X: { accepted: ['NX'], refused: [], unknown: ['LIMIT'] } };
  expect(judge('X k m limit 1', recorded('full', { options })).available).toBe(null);
  expect(judge('X k m NX', recorded('full', { options })).available).toBe(true);
  expect(judge('X k m LIMIT 1', recorded('full', { options, baseline: { name: 'B' } })).available).toBe(true);
});

test('a command that differs is available, with the difference', () => {
  const differences = [{ calls: ['X a b'], protocol: 2, expected: '1', actual: '0' }];
  expect(judge('X k m', server('differs', { differences, baseline: 'B' }))).toEqual({
    available: true,
    differs: true,
    reason: 'S has X, but it differs. X a b gives 0. B gives 1.',
  });
});
