import { describe, expect, test } from 'vitest';
import { tokensOf } from '../../src/model/argument.ts';
import { corpus, hasCorpora } from '../support/corpora.ts';
import { faultsOfSite } from '../support/html.ts';
import { built, loaded } from '../support/reference.ts';

describe.runIf(hasCorpora)('a real repository, as it is', () => {
  const read = (name) => loaded({ local: corpus(name) });
  const count = (commands, trait) => commands.filter(trait).length;

  test.each([
    ['dragonfly', 338, 338],
    ['garnet', 327, 299],
    ['tile38', 61, 0],
    ['ledisdb', 140, 125],
    ['dicedb', 40, 40],
    ['valkey-search', 7, 6],
    ['redistimeseries', 17, 17],
    ['redis-docs-more', 29, 29],
  ])('%s gives %i commands, at least %i with text, and no broken link', async (name, total, withText) => {
    const { commands } = await read(name);
    expect(commands).toHaveLength(total);
    expect(count(commands, ({ page }) => page?.text.trim())).toBeGreaterThanOrEqual(withText);
    expect(faultsOfSite((await built({ local: corpus(name) })).site)).toEqual([]);
  });

  test('dragonfly has titled groups, and its facts and syntax lines once', async () => {
    const { commands, groups } = await read('dragonfly');
    expect(groups.map(({ title }) => title)).toEqual(
      expect.arrayContaining(['ACL', 'Count-Min Sketch', 'Pub/Sub', 'Top-K']),
    );
    expect(count(commands, ({ complexity }) => complexity)).toBe(319);
    expect(count(commands, ({ aclCategories }) => aclCategories.length > 0)).toBe(333);
    const repeats = ({ page }) =>
      /\*\*(Time complexity|ACL categories):|^## Syntax|^# /im.test(page.text.replace(/^```[^]*?^```/gm, ''));
    expect(commands.filter(repeats).map(({ name }) => name)).toEqual([]);
  });

  test("garnet's commands each have their own section", async () => {
    const { commands } = await read('garnet');
    const swallows = ({ page }) =>
      commands.some(({ name }) => page?.sharedAnchors && page.text.includes(`\n## ${name}\n`));
    expect(commands.filter(swallows).map(({ name }) => name)).toEqual([]);
    const getex = commands.find(({ name }) => name === 'GETEX');
    expect([tokensOf(getex.arguments), getex.flags, getex.keySpecs.length]).toEqual([
      ['EX', 'PX', 'EXAT', 'PXAT', 'PERSIST'],
      ['fast', 'write'],
      1,
    ]);
  });

  test('valkey-search has its topics and versions', async () => {
    const { commands, guides } = await read('valkey-search');
    expect([
      count(guides, ({ route }) => route.startsWith('/docs/topics/')),
      count(commands, ({ since }) => since),
    ]).toEqual([6, 7]);
  });
});
