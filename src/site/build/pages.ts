import type { Memory } from '../../cache/unchanged-pages.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { isListed, listedPart } from '../../model/listed.ts';
import { routeOf } from '../../model/urls.ts';
import type { Page } from '../page-data.ts';
import { commandPages } from './command-pages.ts';
import { compatibilityPages } from './compatibility-page.ts';
import { guidePages } from './guide-pages.ts';
import { listingPages } from './listing-pages.ts';
import { versionPages } from './version-pages.ts';

/** Every page of a site. An unlisted one is built and marked, and is on none of the lists. */
export function pagesOf(
  reference: FinishedReference,
  title: string,
  editUrl?: string,
  memory?: Memory,
): Page[] {
  const listed = listedPart(reference);
  const listsOf = (part: FinishedReference): Page[] => [...listingPages(part, title), ...versionPages(part)];
  const lists = listsOf(listed);
  const unlisted = new Set(
    [...reference.commands, ...reference.guides].filter((one) => !isListed(one)).map(routeOf),
  );
  return [
    ...commandPages(reference, editUrl, memory),
    ...lists,
    ...(unlisted.size > 0 ? emptiedLists(listsOf(reference), lists) : []),
    ...guidePages(reference, editUrl),
    ...compatibilityPages(listed),
  ].map((page) => (unlisted.has(page.route) ? { ...page, unlisted: true } : page));
}

/** An unlisted command links to its group, categories and version, so those that only it has still need a page. */
function emptiedLists(all: Page[], listed: Page[]): Page[] {
  const taken = new Set(listed.map(({ route }) => route));
  return all
    .filter(({ route }) => !taken.has(route))
    .map(({ route, title, breadcrumbs }) => ({
      kind: 'listing',
      route,
      title,
      description: 'No command is listed here.',
      breadcrumbs,
      sections: [],
      unlisted: true,
    }));
}
