import { expect, test } from 'vitest';
import { cmdref } from '../support/cli.ts';
import { folder } from '../support/files.ts';
import { source } from '../support/reference.ts';

test.each([
  [['check', '--output', 'x'], ['note: --output is ignored, because check has no use for it.']],
  [
    ['build', '--whole-pages'],
    ['note: --whole-pages is ignored, because build writes Markdown only with --output.'],
  ],
  [['generate', '--whole-pages', '--output', 'x'], null],
])('%j notes what it ignores, and passes even under --strict', async (args, notes) => {
  const { status, stderr } = await cmdref([...args, '--strict', '--local', source()]);
  expect([status, stderr.match(/note: .*/g)]).toEqual([0, notes]);
});

test('a source with no flag gets a hint that names one', async () => {
  const { status, stderr } = await cmdref(['build', '../docs', '--sample']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('write --local ../docs')]);
});

test('metadata in YAML gets a hint that names JSON', async () => {
  const cwd = folder({ 'x.yaml': '# Ours\nA: {}\n' });
  const { status, stdout } = await cmdref(['check', '--commands', 'x.yaml'], { cwd });
  expect([status, stdout]).toEqual([1, expect.stringContaining('hint: Only JSON is read here')]);
});
