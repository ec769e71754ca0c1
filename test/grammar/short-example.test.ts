import { expect, test } from 'vitest';
import { shortExample } from '../../src/grammar/calls/short-example.ts';
import { grammar, key } from '../support/reference.ts';

const exampleIn = (...blocks) => shortExample({ ...grammar([key]), flags: ['readonly'] }, blocks);

test('a call comes with the calls that set it up, and one that finds something is preferred', () => {
  expect(exampleIn('> X none\n(nil)\n> PUT k 1\nOK\n> X k\n"1"\n\n# Next')).toEqual({
    setup: ['PUT k 1'],
    call: 'X k',
    reply: '"1"',
  });
});

test('the setup may be a block of its own', () => {
  expect(exampleIn('> PUT k 1\nOK', '> X k\n"1"').setup).toEqual(['PUT k 1']);
});

test.each([
  ['no reply', ['X k']],
  ['an error', ['> X k\n(error) ERR no']],
  ['a reply that is cut', ['> X k\n1) "a"\n...']],
  ['a long reply', [`> X k\n${'1) "a"\n'.repeat(9)}`]],
  ['another command', ['> XY k\n"1"']],
  ['a call that the grammar refuses', ['> X k l\n"1"']],
  ['a placeholder', ['> X <key>\n"1"']],
  ['a queued call', ['> MULTI\nOK\n> X k\nQUEUED']],
  ['a remark on the way', ['> PUT k 1\nOK\n# A minute later\n> X k\n(nil)']],
  ['a long setup', [`${'> PUT k 1\nOK\n'.repeat(7)}> X k\n"1"`]],
  ['a key from an earlier block', ['> PUT k 1\nOK\n> X k\n(error) ERR no', '> X k\n"1"']],
])('%s is no example', (_, blocks) => {
  expect(exampleIn(...blocks)).toBeUndefined();
});
