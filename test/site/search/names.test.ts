import { describe, expect, test } from 'vitest';
import { loadTasks } from '../../../src/site/search/load-tasks.ts';
import { pageOf } from '../../../src/site/search/pages.ts';
import { createRanking } from '../../../src/site/search/rank.ts';
import { hasCorpora, REFERENCES } from '../../support/corpora.ts';
import { read } from '../../support/files.ts';
import { sharedBuild } from '../../support/reference.ts';

async function searcher(name) {
  const { site } = await sharedBuild(name);
  const [entries, index] = ['names', 'tasks'].map((file) => JSON.parse(read(site, `search/${file}.json`)));
  const rank = createRanking(entries, await loadTasks(index, entries));
  return Object.assign((query) => rank(query).map(({ command }) => pageOf(command, entries, index).title), {
    names: entries.map(([found]) => found),
  });
}

test('the exact name comes first, then prefixes, then other names', () => {
  const entries = ['GETSET', 'RESET', 'SET', 'SETEX', 'SETRANGE', 'GET'].map((name) => [name, '', 0]);
  const found = createRanking(entries)('set').map(({ command }) => entries[command][0]);
  expect(found).toEqual(['SET', 'SETEX', 'SETRANGE', 'RESET', 'GETSET']);
});

test.each([
  ['hgetal', 'HGETALL'],
  ['zragne', 'ZRANGE'],
  ['client-kill', 'CLIENT KILL'],
  ['clientkill', 'CLIENT KILL'],
  ['  Client   kill ', 'CLIENT KILL'],
  ['SET greeting hello', 'SET'],
  ['delete a key', 'DEL'],
])('in the sample, %j finds %s first', async (query, name) => {
  expect((await searcher('sample'))(query)[0]).toBe(name);
});

test('in the sample, plain words find a command that its summary only half describes', async () => {
  expect((await searcher('sample'))('set expiry').slice(0, 3)).toContain('EXPIRE');
});

test.each(['', ' ', '...', 'qqqqqq'])('%j finds no name', async (query) => {
  expect((await searcher('sample'))(query)).toEqual([]);
});

describe.runIf(hasCorpora)('in a real reference', () => {
  test.each(Object.keys(REFERENCES))(
    'every command of %s is first for its own name, in any letter case',
    async (name) => {
      const search = await searcher(name);
      const spelled = (text, index) =>
        [text, text.toLowerCase(), text[0] + text.slice(1).toLowerCase()][index % 3];
      expect(search.names.filter((own, index) => search(spelled(own, index))[0] !== own)).toEqual([]);
    },
  );

  const PLAIN = {
    'delete a key': 'DEL',
    'set expiry': 'EXPIRE',
    'add to sorted set': 'ZADD',
    'length of a list': 'LLEN',
    'remove key': 'DEL',
    'get multiple keys': 'MGET',
    'clear database': 'FLUSHDB',
    'set nx': 'SET',
    'push to list': 'LPUSH',
    'rename key': 'RENAME',
    'publish a message': 'PUBLISH',
    'remove hash field': 'HDEL',
  };
  test.each(['redis-doc-2021', 'redis-doc-2022', 'redis-doc-2025', 'valkey'])(
    'plain words put the command in the first three of %s',
    async (name) => {
      const search = await searcher(name);
      for (const [query, command] of Object.entries(PLAIN))
        expect.soft(search(query).slice(0, 3), query).toContain(command);
    },
  );
});
