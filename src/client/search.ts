import { routes, slugOf } from '../model/urls.ts';
import { type NameEntry, searchNames } from '../search/names.ts';
import { addressOf, create, fetchOk } from './dom.ts';

const MOST_TEXT_RESULTS = 8;

export interface Result {
  address: string;
  title: string;
  detail: (Node | string)[];
  isName?: boolean;
  isDeprecated?: boolean;
}

interface Pagefind {
  search: (query: string) => Promise<{ results: { data: () => Promise<Hit> }[] }>;
}

interface Hit {
  raw_url: string;
  content: string;
  /** Indexes of the matching words in `content`. */
  locations: number[];
  meta: { title?: string };
}

let names: Promise<NameEntry[]> | undefined;
let pagefind: Promise<Pagefind> | undefined;

export async function findNames(query: string): Promise<Result[]> {
  names ??= fetchOk(addressOf(routes.nameIndex)).then((response) => response.json() as Promise<NameEntry[]>);
  const entries = await names.catch((error: unknown) => {
    names = undefined;
    throw error;
  });
  return searchNames(query, entries).map(([name, summary, standing]) => ({
    address: addressOf(routes.command(slugOf(name))),
    title: name,
    detail: [summary],
    isName: true,
    isDeprecated: standing === 1,
  }));
}

/** Adds pages whose text has the words, after the results so far. */
export async function findText(query: string, earlier: Result[]): Promise<Result[]> {
  pagefind ??= import(`${addressOf(routes.pagefind)}pagefind.js`) as Promise<Pagefind>;
  const { results } = await (await pagefind).search(query);
  const hits = await Promise.all(
    results.slice(0, MOST_TEXT_RESULTS + Math.min(earlier.length, 4)).map(({ data }) => data()),
  );
  const found = hits.map((hit) => ({
    address: addressOf(hit.raw_url),
    title: hit.meta.title ?? '',
    detail: excerptOf(hit),
  }));
  return [
    ...earlier,
    ...found.filter(({ address }) => !earlier.some((result) => result.address === address)),
  ];
}

/** Built from the words, not from Pagefind's HTML excerpt, so that a page's text stays text. */
function excerptOf({ content, locations }: Hit): (Node | string)[] {
  const words = content.split(/\s+/);
  const density = (start: number): number =>
    new Set(locations.filter((at) => at >= start && at < start + 16).map((at) => words[at]?.toLowerCase()))
      .size;
  const best = locations.slice(0, 50).reduce((a, b) => (density(b) > density(a) ? b : a), locations[0] ?? 0);
  const start = Math.max(0, best - 6);
  const shown = words
    .slice(start, start + 24)
    .flatMap((word, index) => [locations.includes(start + index) ? create('mark', {}, word) : word, ' ']);
  return [start > 0 ? '… ' : '', ...shown, start + 24 < words.length ? '…' : ''];
}
