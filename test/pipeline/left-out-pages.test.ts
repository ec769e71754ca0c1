import { expect, test } from 'vitest';
import { folder } from '../support/files.ts';
import { errorsOf, generated, source } from '../support/reference.ts';

const BAD = '---\ntitle: [\n---\nText.\n';
const pagesAlone = () =>
  folder({ 'commands/a.md': '---\ntitle: A\ngroup: string\n---\nText.\n', 'commands/b.md': BAD });

test.each([
  ['metadata', () => source({ 'commands/b.md': BAD })],
  ['pages alone', pagesAlone],
])('with %s, a faulty page is a warning only where the subset leaves it out', async (_, local) => {
  expect(await generated({ local: local(), only: 'A' })).toMatchObject({
    commands: 1,
    warnings: [{ id: 'skipped-file', file: expect.stringContaining('b.md') }],
  });
  for (const only of ['?', '@string'])
    expect(await errorsOf(generated({ local: local(), only }))).toMatchObject([
      { id: 'invalid-front-matter' },
    ]);
});
