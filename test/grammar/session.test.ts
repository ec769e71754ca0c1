import { expect, test } from 'vitest';
import { looksLikeSession, readSession } from '../../src/grammar/calls/session.ts';
import { check } from '../../src/pipeline/verbs/check.ts';
import { source } from '../support/reference.ts';

test.each([
  '>',
  'redis>',
  'dragonfly$>',
  'acme>',
  '127.0.0.1:6379[2]>',
  'valkey 10.0.0.1:7000(TX)>',
  '[::1]:6379>',
])('a block with the prompt %s is a session', (prompt) => {
  const code = `# First.\n${prompt} get k\n"v"`;
  expect(looksLikeSession(code, 'shell')).toBe(true);
  expect(readSession(code).exchanges).toMatchObject([{ call: 'get k', output: ['"v"'] }]);
});

test.each([
  '> npm install\nadded 3 packages',
  'mysql> SELECT 1;\n1',
  '> x = 1\n1',
  '>>> r.get("k")',
  'a -> b',
])('%j is none', (code) => expect(looksLikeSession(code)).toBe(false));

test.each([
  ['> SET k v  # Store it', 'SET k v'],
  ['> SET k "a # b" // why', 'SET k "a # b"'],
  ['> SORT l GET # GET w_*', 'SORT l GET # GET w_*'],
  ['> BITFIELD k GET u8 #1', 'BITFIELD k GET u8 #1'],
  ['> get k (after a while)', 'get k'],
  ['> SET k \\\n  v # done\nOK', 'SET k v'],
  ['> FT.CREATE i\n    ON HASH # or JSON\n    SCHEMA t TEXT\nOK', 'FT.CREATE i ON HASH SCHEMA t TEXT'],
  ['> SET k "\\x00\\\n     x01"\nOK', 'SET k "\\x00\\x01"'],
  ['> EVAL "a\nb" 0\n(nil)', 'EVAL "a\\nb" 0'],
  ['> SET k\n"long"\nOK', 'SET k "long"'],
  ['> KEYS *\n 1) "a"', 'KEYS *'],
])('the call in %j is %s, and no text is lost', (code, expected) => {
  const [{ call, prompt, typed, comment, output }] = readSession(code).exchanges;
  expect(call.replace(/ +/g, ' ')).toBe(expected);
  expect([prompt + typed + comment, ...output].join('\n')).toBe(code);
});

test("check matches a transcript's calls, unless it shows an error or leaves words out", async () => {
  const text = '```\n> GET k\n"v"\n> GET\n(error) ERR wrong number\n> GET k ...\n> GET k extra\n"v"\n```\n';
  const { diagnostics } = await check({ config: false, local: source({ 'commands/a.md': text }) });
  expect(diagnostics).toMatchObject([{ id: 'invalid-example', line: 7 }]);
});

test("check passes over another program's command and a call that wraps, but not a slip", async () => {
  const text =
    '```\nredis> CONNECT host 1\nredis> TWO k\nfirst second\nredis> GETT k\n"v"\nredis> GET\n"v"\n```\n';
  const local = source({ 'commands/a.md': text }, { TWO: { arguments: 'key a b' } });
  const { diagnostics } = await check({ config: false, local });
  expect(diagnostics.map(({ line }) => line)).toEqual([5, 7]);
});
