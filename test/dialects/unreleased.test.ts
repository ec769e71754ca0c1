import { expect, test } from 'vitest';
import { readVersion } from '../../src/dialects/pages/facts.ts';
import { isUnreleased } from '../../src/model/version.ts';

test.each(['Unstable', 'unreleased', '`nightly`', '**Upcoming**'])(
  'a page that says %s names an unreleased version',
  (text) => {
    expect(isUnreleased(readVersion(text))).toBe(true);
  },
);

test.each(['master', 'next'])('%s is unreleased in metadata, and no version on a page', (word) => {
  expect([isUnreleased(word), readVersion(word)]).toEqual([true, undefined]);
});
