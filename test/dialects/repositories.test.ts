import { describe, expect, test } from 'vitest';
import { tokensOf } from '../../src/model/argument.ts';
import { corpus, hasCorpora } from '../support/corpora.ts';
import { faultsOfSite } from '../support/html.ts';
import { built, sharedReference } from '../support/reference.ts';

describe.runIf(hasCorpora)('a real repository, as it is', () => {
  const read = (name) => sharedReference({ local: corpus(name) });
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

  test('kvrocks has the rows that work, with their versions, and its search commands keep their pages', async () => {
    const { commands } = await read('kvrocks');
    const named = (wanted) => commands.find(({ name }) => name === wanted);
    expect([commands.length, count(commands, ({ since }) => since)]).toEqual([383, 383]);
    expect(['CLIENT LIST', 'OBJECT ENCODING', 'BITFIELD GET'].map((name) => !!named(name))).toEqual([
      true,
      false,
      false,
    ]);
    expect(count(commands, ({ page }) => page.path.endsWith('search.md'))).toBe(8);
  });

  test('keydb has its file of commands, and nothing from its guides', async () => {
    const { commands } = await read('keydb');
    expect([commands.length, count(commands, ({ page }) => page.path === 'docs/commands.md')]).toEqual([
      251, 251,
    ]);
  });

  test('kronotop has every page of its nine folders', async () => {
    const { commands } = await read('kronotop');
    expect(count(commands, ({ page }) => page?.path.includes('/commands/') && !page.sharedAnchors)).toBe(86);
  });

  test.each([
    'dragonfly',
    'garnet',
    'ledisdb',
    'dicedb',
    'valkey-search',
    'redis-docs',
    'redis-doc-2025',
    'tairstring',
  ])('%s has no doubtful candidate but its orphans', async (name) => {
    const { passedOver } = await read(name);
    expect(passedOver.filter(({ isDoubtful, isOrphan }) => isDoubtful && !isOrphan)).toEqual([]);
  });

  test('valkey-search has its topics and versions', async () => {
    const { commands, guides } = await read('valkey-search');
    expect([
      count(guides, ({ route }) => route.startsWith('/docs/topics/')),
      count(commands, ({ since }) => since),
    ]).toEqual([6, 7]);
  });
});
