// How often search finds the right command. docs/search.md has the method and the figures.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Options } from '../../src/config/options.ts';
import { createSearch } from '../../src/pipeline/verbs/search.ts';
import { packagePath } from '../../src/system/paths.ts';

interface Query {
  query: string;
  kind: string;
  answers: string[];
}

export interface Measure {
  queries: number;
  /** Shares of the queries whose answer is first, and in the first three. */
  first: number;
  firstThree: number;
  missed: (Query & { found: string[] })[];
}

const QUERIED: Record<string, (corpora: string) => Options> = {
  'redis-doc-2025': (corpora) => ({ local: join(corpora, 'redis-doc-2025') }),
  modules: (corpora) => ({ commands: join(corpora, 'modules/core.json') }),
  'redis-docs': (corpora) => ({ local: join(corpora, 'redis-docs') }),
  tile38: (corpora) => ({ local: join(corpora, 'tile38') }),
};

/** References whose queries ask only for commands that Redis lacks. */
const VENDORS = 'dicedb dragonfly garnet keydb kronotop kvrocks ledisdb tairstring tile38'.split(' ');

/** The sets of queries: each a list of files in test/fixtures/queries, with the source that answers them. */
function filesOf(corpora: string, name: string): { file: string; options?: Options }[] {
  if (name !== 'vendors') return [{ file: name, options: QUERIED[name]?.(corpora) }];
  return VENDORS.map((vendor) => ({ file: `vendors/${vendor}`, options: { local: join(corpora, vendor) } }));
}

export async function measureSearch(
  corpora: string,
  name: string,
  { half, vocabulary }: { half: 'tuning' | 'reporting'; vocabulary: boolean },
): Promise<Measure> {
  const results: Measure['missed'] = [];
  for (const { file, options } of filesOf(corpora, name)) {
    const all = JSON.parse(
      readFileSync(packagePath(`test/fixtures/queries/${file}.json`), 'utf8'),
    ) as Query[];
    const search = await createSearch({ config: false, ...options }, vocabulary);
    for (const one of all.filter((_, index) => index % 2 === (half === 'tuning' ? 0 : 1))) {
      const firstThree = search(one.query).slice(0, 3);
      results.push({ ...one, found: firstThree.map(({ slug }) => slug) });
    }
  }
  const missedIn = (count: number): Measure['missed'] =>
    results.filter(({ found, answers }) => !found.slice(0, count).some((slug) => answers.includes(slug)));
  return {
    queries: results.length,
    first: 1 - missedIn(1).length / results.length,
    firstThree: 1 - missedIn(3).length / results.length,
    missed: missedIn(3),
  };
}

/** A row for each corpus, on the half that is not tuned on. */
export async function searchRows(corpora: string): Promise<string[][]> {
  const percent = (share: number): string => `${Math.round(share * 100)}%`;
  const rows: string[][] = [];
  for (const name of [...Object.keys(QUERIED), 'vendors']) {
    const known = await measureSearch(corpora, name, { half: 'reporting', vocabulary: true });
    const bare = await measureSearch(corpora, name, { half: 'reporting', vocabulary: false });
    rows.push([
      name,
      String(known.queries),
      ...[known.firstThree, known.first, bare.firstThree, bare.first].map(percent),
    ]);
  }
  return rows;
}
