import { expect, test } from 'vitest';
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
