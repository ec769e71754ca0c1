import { expect, test } from 'vitest';
import { mayHoldCommands } from '../../src/dialects/finder/glance.ts';
import { knownCommands } from '../../src/dialects/pages/names.ts';

const KNOWN = knownCommands(new Map([['GET', {}]]));
const isSearched = (text) =>
  mayHoldCommands({ kind: 'guide', page: { text, path: 'docs/tour.md', frontMatter: {} } }, KNOWN, true);

test.each([
  '## POUR\n\n    POUR jar litres',
  '## POUR\n\nPOUR jar to bowl',
  '## POUR\n\n`POUR jar` empties a jar into the bowl, and gives what is left of it.',
  '## POUR\n\n    POUR jar litres to bowl with funnel and lid [SLOWLY]',
  '## POUR\n\nPOUR is the way to empty a jar, and it never spills.\n\n    POUR jar',
  '## POUR key litres',
  '## POUR\n\n    POUR jar litres to bowl with funnel and lid',
  '## POUR\n\n```\nPOUR jar litres to bowl with funnel and lid\n```',
  '## POUR\n\n<pre>\nPOUR jar litres to bowl with funnel and lid\n</pre>',
  '## JAR.POUR\n\nJAR.POUR is the way to empty a jar, and it never spills.',
])('beside metadata, a guide is searched if a new name may have a syntax line: %j', (text) => {
  expect(isSearched(text)).toBe(true);
});

test.each([
  '## GET\n\n    GET key',
  '## LOG files\n\nThey are in the LOG folder.',
  '## LOG files\n\nLOG files are rewritten in the background, so that they stay small.',
])('and not if it only mentions names: %j', (text) => {
  expect(isSearched(text)).toBe(false);
});
