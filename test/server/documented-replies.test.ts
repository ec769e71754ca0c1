import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../src/pipeline/verbs/check.ts';
import { folder } from '../support/files.ts';
import { SERVER } from '../support/redis.ts';
import { generated, source } from '../support/reference.ts';

const KEY = { name: 'key', type: 'key' };
const ZSCORE = {
  summary: 'A score.',
  group: 'sorted-set',
  arguments: [KEY, { name: 'member', type: 'string' }],
};
const cli = (...calls) => `\`\`\`cli\n${calls.join('\n')}\n\`\`\`\n`;
const IN_RESP3 = '```\n> ZADD z 3 a\n> ZSCORE z a\n(double) 3\n```\n';

const optionsFor = (replies, examples) => ({
  config: false,
  local: source(
    { 'commands/zscore.md': `Gives a score.\n\n${replies}\n\n## Examples\n\n${examples}` },
    { ZSCORE },
  ),
  runExamples: SERVER,
  examplesFile: join(folder(), 'examples.json'),
});
const warningsOf = async (options) =>
  (await check(options)).diagnostics.filter(({ id }) => id === 'reply-differs');
const BULK = '## Return\n\nBulk string reply: the score.';

test('a type that is not listed is told once, with its shortest call, recorded or not', async () => {
  const options = optionsFor(BULK, cli('ZSCORE longer a', 'ZSCORE z a', 'ZADD z 1 a', 'ZSCORE z a'));
  const expected = [
    {
      file: expect.stringContaining('zscore.md'),
      line: 3,
      message: expect.stringMatching(
        /^ZSCORE: its RESP2 replies list bulk string, but no null\. .* ZSCORE z a with \(nil\)$/,
      ),
    },
  ];
  expect(await warningsOf(options)).toMatchObject(expected);
  await generated(options);
  expect(await warningsOf(options)).toMatchObject(expected);
});

test('RESP3 is held to its own list', async () => {
  const replies =
    '## RESP2 Reply\n\nBulk string reply: the score.\n\n## RESP3 Reply\n\nInteger reply: the score.';
  expect(await warningsOf(optionsFor(replies, IN_RESP3))).toMatchObject([
    { line: 7, message: expect.stringMatching(/RESP3 replies list integer, .* \(double\) 3$/) },
  ]);
});

test.each([
  ['an error, or QUEUED', BULK, cli('SET s v', 'ZSCORE s a', 'MULTI', 'ZSCORE z a', 'DISCARD')],
  [
    'a list with a case of no type',
    '## Return\n\n* Bulk string reply: the score.\n* Something else.',
    cli('ZSCORE z a'),
  ],
  ['RESP3, where the source has one list', BULK, IN_RESP3],
])('nothing is said of %s', async (_, replies, examples) => {
  expect(await warningsOf(optionsFor(replies, examples))).toEqual([]);
});

test("of a probe's replies, only the baseline's count", async () => {
  const config = (more) => {
    const servers = { A: { start: `${SERVER} --bind 127.0.0.1 --port {port} --dir {dir}` } };
    return join(folder({ 'cmdref.config.yaml': { servers, ...more } }), 'cmdref.config.yaml');
  };
  const options = { ...optionsFor(BULK, ''), runExamples: undefined, probe: true };
  expect(await warningsOf({ ...options, config: config({ baseline: 'A' }) })).toMatchObject([
    { message: expect.stringContaining('but no null') },
  ]);
  const { diagnostics, compatibility } = await check({ ...options, config: config({}) });
  expect(compatibility).toHaveProperty('A');
  expect(diagnostics.map(({ id }) => id)).not.toContain('reply-differs');
});
