import { expect, test } from 'vitest';
import { check } from '../../../src/pipeline/verbs/check.ts';
import { key, source } from '../../support/reference.ts';

async function warningsOf(argument) {
  const local = source(
    {},
    { B: { summary: 'The second.', arguments: [key, { name: 'limit', ...argument }] } },
  );
  const { diagnostics } = await check({ config: false, local });
  return diagnostics
    .filter(({ id }) => id === 'misspelled-metadata')
    .map(({ message, hint }) => `${message} ${hint}`);
}

const parts = [{ name: 'offset' }, { name: 'count' }];

test.each([
  ['block', 'params'],
  ['oneof', 'choices'],
  ['block', 'argumnets'],
])('the parts of a %s under "%s" are not lost in silence', async (type, written) => {
  expect(await warningsOf({ type, token: 'LIMIT', [written]: parts })).toEqual([
    `B: "${written}" means nothing to cmdref. Did you mean arguments?`,
  ]);
});

test('other lists on an argument are not taken for its parts', async () => {
  expect(await warningsOf({ type: 'block', arguments: parts, see: parts })).toEqual([]);
  expect(await warningsOf({ type: 'block', token: 'LIMIT', flags: ['optional'] })).toEqual([]);
  expect(await warningsOf({ type: 'string', examples: parts })).toEqual([]);
});
