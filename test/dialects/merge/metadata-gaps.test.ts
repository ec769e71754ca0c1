import { expect, test } from 'vitest';
import { toWritten } from '../../../src/dialects/merge/to-written.ts';
import { describeMatch } from '../../../src/grammar/matcher/labels.ts';
import { createMatcher } from '../../../src/grammar/matcher/matcher.ts';
import { parseSyntax } from '../../../src/grammar/syntax/parse.ts';
import { check } from '../../../src/pipeline/verbs/check.ts';
import { loadCommands } from '../../../src/pipeline/stages/read-reference.ts';
import { cmdref } from '../../support/cli.ts';
import { folder } from '../../support/files.ts';

const stated = (line) => ({ arguments: toWritten(parseSyntax(line).arguments, [], []) });
const MAKE = 'JAR.MAKE key [MAX-SIZE size] PARTS {name <GLASS | METAL> [CLEAN]}...';
const session = (call, reply = 'OK') => `\n\n\`\`\`\njar 127.0.0.1:6379> ${call}\n${reply}\n\`\`\`\n`;
const source = (own, other = '') =>
  folder({
    'commands.json': { 'JAR.MAKE': stated(MAKE), 'JAR.GET': { ...stated('JAR.GET key'), arity: 2 } },
    'commands/jar.make.md': `Makes a jar.${own}`,
    'commands/jar.get.md': `Gets a jar.${other}`,
  });
const matcherOf = async (own, other) => createMatcher(await loadCommands({ local: source(own, other) }));

test('a clause in another page’s example leaves the words after its keyword unchecked', async () => {
  const match = await matcherOf('', session('JAR.MAKE j PARTS lid METAL TIN 4 WIDTH 3 COAT wax'));
  const result = match('JAR.MAKE j PARTS lid METAL zinc 2 WIDTH 1');
  expect(result).toMatchObject({ valid: null, uncheckedFrom: 5 });
  expect(result.words[5].role).toBeUndefined();
  expect(describeMatch(result)).toMatch(/^Not checked from zinc on: an example has arguments after METAL/);
  expect(match('JAR.MAKE j PARTS lid GLASS zinc 2').valid).toBe(false);
  expect(match('JAR.MAKE j oops PARTS lid METAL zinc 2').valid).toBe(false);
  expect(match('JAR.MAKE j PARTS lid METAL').valid).toBe(true);
});

test('an option that the text lists among the known ones is not refused', async () => {
  const match = await matcherOf('\n\n- `CLEAN` - Washes it.\n- `TINT colour` for glass, dyes it.\n');
  expect(match('JAR.MAKE j PARTS a GLASS TINT red')).toMatchObject({ valid: null, uncheckedFrom: 5 });
  expect(match('JAR.MAKE j PARTS a GLASS PAINT red').valid).toBe(false);
});

test.each([
  ['a misspelt keyword', 'JAR.MAKE j PARTS a GLAS', 'OK'],
  ['a shortened keyword', 'JAR.MAKE j SIZE 3 PARTS a GLASS', 'OK'],
  ['a call that ends too soon', 'JAR.MAKE j PARTS a', 'OK'],
  ['a call that the arity refuses', 'JAR.GET j WHOLE', 'OK'],
  ['a call with no reply', 'JAR.MAKE j QUICKLY PARTS a GLASS', ''],
  ['a call that is shown to fail', 'JAR.MAKE j QUICKLY PARTS a GLASS', '(error) ERR syntax error'],
])('%s stays wrong, though an example has it', async (_, call, reply) => {
  expect((await matcherOf(session(call, reply)))(call).valid).toBe(false);
});

test('explain gives no verdict, and check still warns of the example', async () => {
  const call = 'JAR.MAKE j QUICKLY PARTS a GLASS';
  const local = source(session(call));
  const { status, stdout } = await cmdref(['explain', '--local', local, '--format', 'json', call]);
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { valid: null, uncheckedFrom: 2 }]);
  expect((await check({ local })).diagnostics.map(({ id }) => id)).toEqual(['invalid-example']);
});
