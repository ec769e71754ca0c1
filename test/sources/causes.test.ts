import { expect, test } from 'vitest';
import { LIMITS } from '../../src/model/limits.ts';
import { cmdref } from '../support/cli.ts';
import { errorsOf, generated, source } from '../support/reference.ts';

test.each([
  [
    'one byte over a limit',
    'commands/a.md',
    'x'.repeat(LIMITS.pageBytes + 1),
    'The file is 2,097,153 bytes, over the limit of 2 MB (2,097,152 bytes).',
  ],
  ['a line comment', 'commands.json', '{"A": {} // why\n}', 'This is not valid JSON: it has a comment.'],
  ['a block comment', 'commands.json', '/* why */ {"A": {}}', 'This is not valid JSON: it has a comment.'],
  ['a # comment', 'commands.json', '{\n# why\n"A": {}}', 'This is not valid JSON: it has a comment.'],
  ['an empty JSON file', 'commands.json', '', 'This is not valid JSON: the file is empty.'],
  ['a NUL', 'commands/a.md', 'One\0two', 'The file has a NUL character (U+0000).'],
])('%s is named as the cause', async (_, path, content, message) => {
  expect(await errorsOf(generated({ local: source({ [path]: content }) }))).toMatchObject([
    { file: expect.stringContaining(path), message, hint: expect.not.stringMatching(/comma|UTF-8/) },
  ]);
});

test.each([
  ['--repo', 'file:///nowhere'],
  ['--ref', 'v1'],
])('%s beside --sample is a warning, in a repeated run too', async (flag, value) => {
  const cwd = source();
  const warned = { status: 0, stderr: expect.stringContaining(`warning: ${flag} is ignored`) };
  expect(await cmdref(['generate', '--sample', flag, value], { cwd })).toMatchObject(warned);
  expect(await cmdref(['generate', '--sample', flag, value], { cwd })).toMatchObject(warned);
  expect(await cmdref(['generate', '--sample', '--strict', flag, value], { cwd })).toMatchObject({
    status: 1,
  });
});
