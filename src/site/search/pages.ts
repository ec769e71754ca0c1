import { routes, slugOf } from '../../model/urls.ts';
import { DEPRECATED, type NameEntry } from './names.ts';
import type { TaskIndex } from './task-index.ts';

export interface FoundPage {
  route: string;
  title: string;
  summary: string;
  isCommand: boolean;
  isDeprecated: boolean;
}

/** The command or guide that a result's number stands for. */
export function pageOf(page: number, names: NameEntry[], index?: TaskIndex): FoundPage {
  const guide = index?.guides[page - names.length];
  if (guide) return { route: guide[0], title: guide[1], summary: '', isCommand: false, isDeprecated: false };
  const [title = '', summary = '', standing] = names[page] ?? [];
  const route = routes.command(slugOf(title));
  return { route, title, summary, isCommand: true, isDeprecated: standing === DEPRECATED };
}
