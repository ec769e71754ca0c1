// The first stage of search: names. It is small, so that it answers while the rest loads.
import { routes, slugOf } from '../../model/urls.ts';
import { DEPRECATED, type NameEntry } from '../search/names.ts';
import { createRanking, type Found, suffixOf } from '../search/rank.ts';
import { loadData } from './data.ts';
import { addressOf } from './dom.ts';

export interface Result {
  address: string;
  title: string;
  detail: (Node | string)[];
  isName?: boolean;
  isDeprecated?: boolean;
  /** The option that the result leads to. */
  option?: string;
}

let rank: ReturnType<typeof createRanking> | undefined;

export async function findNames(query: string): Promise<Result[]> {
  const names = await loadData<NameEntry[]>(routes.nameIndex);
  return (rank ??= createRanking(names))(query).map((found) => resultOf(found, names));
}

export function resultOf(found: Found, names: NameEntry[]): Result {
  const [name = '', summary = '', standing] = names[found.command] ?? [];
  return {
    address: addressOf(routes.command(slugOf(name))) + suffixOf(found),
    title: name,
    detail: [summary],
    isName: true,
    isDeprecated: standing === DEPRECATED,
    option: found.option?.keyword,
  };
}
