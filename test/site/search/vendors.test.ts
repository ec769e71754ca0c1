import { expect, test } from 'vitest';
import { measureSearch } from '../../../scripts/bench/search.ts';
import { createSearch } from '../../../src/pipeline/verbs/search.ts';
import { modelsOf } from '../../../src/site/build/search/vocabulary.ts';
import { corpus, hasCorpora, SHARED } from '../../support/corpora.ts';
import { read } from '../../support/files.ts';
import { source } from '../../support/reference.ts';

async function namesFor(summaries, query) {
  const metadata = Object.fromEntries(
    Object.entries(summaries).map(([name, summary]) => [name, { summary }]),
  );
  const search = await createSearch({ config: false, local: source({}, metadata) });
  return search(query).map(({ name }) => name);
}

test.each([
  ['QEXPIREAT', ['EXPIREAT']],
  ['EXPIREPOT', ['EXPIRE']],
  ['ZRANGE.WATCH', ['ZRANGE', 'WATCH']],
  ['BOIL', []],
])('%s is built on %j', (name, models) => expect(modelsOf(name)).toEqual(models));

test('a command borrows from the one that it resembles, if its summary agrees', async () => {
  const summaries = { QPERSIST: 'Removes the timeout of a queue.', POTPERSIST: 'Keeps stirring.' };
  expect(await namesFor(summaries, 'permanent')).toEqual(['QPERSIST']);
});

test('a well-known name with another meaning gets no vocabulary', async () => {
  const summaries = { SELECT: 'Filters soups.', BOIL: 'Heats water.', STIR: 'Moves a spoon.' };
  expect(await namesFor(summaries, 'database')).toEqual([]);
});

test("a command's own words outrank the vocabulary", async () => {
  const summaries = {
    SELECT: 'Changes the database.',
    GET: 'Gets a key.',
    'QX.NEW': 'Creates a range index.',
  };
  expect((await namesFor(summaries, 'create range index'))[0]).toBe('QX.NEW');
});

test.each(['create soup ladle', 'soupladle'])('%j finds a summary with SoupLadle', async (query) => {
  const summaries = { 'QX.POT': 'Creates a soup pot.', 'QX.NEW': 'Creates a SoupLadle.' };
  expect((await namesFor(summaries, query))[0]).toBe('QX.NEW');
});

test.runIf(hasCorpora)(
  "vendors' own commands are in the first three, on the half that is not tuned on",
  async () => {
    const { firstThree } = await measureSearch(corpus(''), 'vendors', {
      half: 'reporting',
      vocabulary: true,
    });
    expect(firstThree).toBeGreaterThanOrEqual(0.75);
  },
  120_000,
);

test.runIf(hasCorpora)("the sample queries for Redis's commands are too", async () => {
  const search = await createSearch({ config: false, local: corpus('redis-doc-2025'), guides: false });
  const queries = JSON.parse(read(SHARED, 'expected/queries.json'));
  const found = queries.filter(({ q, ok }) =>
    search(q)
      .slice(0, 3)
      .some(({ slug }) => ok.includes(slug)),
  );
  expect(found.length / queries.length).toBeGreaterThanOrEqual(0.95);
});
