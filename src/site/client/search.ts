// The first stage of search: names. It is small, so that it answers while the rest loads.
import { routes } from '../../model/urls.ts';
import type { NameEntry } from '../search/names.ts';
import { pageOf } from '../search/pages.ts';
import type { Found } from '../search/found.ts';
import { createRanking, suffixOf } from '../search/rank.ts';
import type { TaskIndex } from '../search/task-index.ts';
import { loadData } from './data.ts';
import { addressOf } from './dom.ts';

export interface Result {
  address: string;
  title: string;
  detail: (Node | string)[];
  isName?: boolean;
  isDeprecated?: boolean;
  /** The option or field that the result leads to. */
  option?: string;
  /** Loads why it matched, if its summary does not say. */
  loadReason?: () => Promise<Result['reason']>;
  reason?: (Node | string)[];
}

let rank: ReturnType<typeof createRanking> | undefined;

export async function findNames(query: string): Promise<Result[]> {
  const names = await loadData<NameEntry[]>(routes.nameIndex);
  return (rank ??= createRanking(names))(query).map((found) => resultOf(found, names));
}

export function resultOf(found: Found, names: NameEntry[], index?: TaskIndex): Result {
  const { route, title, summary, isCommand, isDeprecated } = pageOf(found.command, names, index);
  return {
    address: addressOf(route) + suffixOf(found),
    title,
    detail: [summary],
    isName: isCommand,
    isDeprecated,
    option: found.field?.name ?? found.option?.keyword,
  };
}
