import { expect, test } from 'vitest';
import { firstSentence } from '../../src/dialects/pages/summary.ts';
import { folder } from '../support/files.ts';
import { loaded } from '../support/reference.ts';

test.each([
  ['Adds to Acme<sup>®</sup>.', 'Adds to Acme®.'],
  ['Holds 2<sup>32</sup> or 2<sup>n+1</sup> jobs.', 'Holds 2^32 or 2^(n+1) jobs.'],
  ['Reads <code>key</code> <b>at <i>once</i></b>,<br>twice.', 'Reads `key` at once, twice.'],
  ['Is *very* fast &amp; _quite_ safe.<!-- really -->', 'Is very fast & quite safe.'],
  [
    'Takes `<b>x</b>`, `_y_` and <count> of max_job_size * 2.',
    'Takes `<b>x</b>`, `_y_` and <count> of max_job_size * 2.',
  ],
])('the summary of a page that opens with %s', async (sentence, summary) => {
  const page = `# Q.PUSH\n\n## Syntax\n\n    Q.PUSH key\n\n## Description\n\n${sentence}\n`;
  const { commands } = await loaded({ local: folder({ 'commands/q.push.md': page }) });
  expect(commands.map((command) => command.summary)).toEqual([summary]);
});

const summaryOf = (text) =>
  firstSentence({ text, file: 'a.md', path: 'a.md', line: 10, frontMatter: {} }, 'JAR.SEE');

test.each([
  '> Note: both jars must exist.',
  '> [!TIP]\n> Shake it first.',
  ':::info\n\nShake it first.\n\nThen wait.\n\n:::',
  '!!! warning\n\n    Shake it first.',
  '{{< note >}}\nShake it first.\n{{< /note >}}',
  '**Related Commands:** [JAR.JOIN](#jarjoin)',
  '**Time complexity:** O(1)\n\n**Flags**: fast',
  '- **Since:** 1.0\n- **Flags:** fast',
  'Available since 1.2.0.',
  '## JAR.SEE (extension)',
  '**A word on how this command came by its name**: it is old.',
  '_This one is retired. Prefer JAR.FIND._',
  'As of version 2.0, this command is regarded as deprecated.\n\nUse `JAR.FIND` instead.',
  '### Complexity\n\nLinear in the jars.\n\n### Syntax\n\n`JAR.SEE key`',
  'Jars are round.\n\n## Description',
])('the summary comes after %j', (before) => {
  const line = 10 + before.split('\n').length + 1;
  expect(summaryOf(`${before}\n\nShows a jar. It is quick.`)).toEqual({ text: 'Shows a jar.', line });
});

test.each([
  ['Lists the jars that are deprecated.', 'Lists the jars that are deprecated.'],
  ['_Shows a jar. Quickly._', 'Shows a jar.'],
  ['> Shows a jar.', 'Shows a jar.'],
  ['**Description:** Shows a jar.', 'Shows a jar.'],
  ['Shows a jar (a.k.a. a pot) as `a. b`. Quickly.', 'Shows a jar (a.k.a. a pot) as `a. b`.'],
  ['| Field | Value |\n|-|-|\n| Summary | Shows a jar. |', 'Shows a jar.'],
  ['_This one is retired. Prefer JAR.FIND._', undefined],
  ['See [JAR.FIND key [item ...]](#find) for more.', undefined],
  ['## Return\n\nThe number of jars.', undefined],
  ['**Return value**\n\nThe number of jars.', undefined],
  ['It takes these:\n\n- a\n\nBoth are optional.', undefined],
  [`Shows ${'a very '.repeat(40)}big jar.`, undefined],
])('%j is summed up as %j', (text, summary) => {
  expect(summaryOf(text)?.text).toBe(summary);
});

test.each([
  [
    'a dash for an empty cell',
    {
      'commands.md':
        '```\nCommand  Go API  Description\nJARPUT   -       Fills a jar.\nJARSHUT  Shut    Shuts.\n```',
    },
  ],
  ['a syntax line in a quote', { 'commands/jarput.md': '# JARPUT\n\n> JARPUT key [item]\n\nFills a jar.' }],
  [
    'a second description',
    { 'commands.md': '## JARPUT key\n\n### Description\n\nFills a jar.\n\n### Description\n\nOther words.' },
  ],
])('%s does not displace the summary', async (_, files) => {
  expect((await loaded({ local: folder(files) })).commands[0].summary).toBe('Fills a jar.');
});
