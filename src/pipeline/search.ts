import type { RunOptions } from '../config/options.ts';
import { listedPart } from '../model/listed.ts';
import { href, routes, slugOf } from '../model/urls.ts';
import { commandPages } from '../site/build/command-pages.ts';
import { nameIndex, taskIndex } from '../site/build/search/commands.ts';
import { createDigests } from '../site/build/digests.ts';
import { createHtmlRenderer } from '../site/html/render.ts';
import { loadTasks } from '../site/search/load-tasks.ts';
import { createRanking, suffixOf } from '../site/search/rank.ts';
import { createMemory } from '../cache/unchanged-pages.ts';
import { readFinished } from './read-reference.ts';
import { DEPRECATED } from '../site/search/names.ts';

export interface SearchResult {
  name: string;
  slug: string;
  summary: string;
  deprecated: boolean;
  /** Its page, with the call filled in or the option's anchor. */
  url: string;
  /** The query, if it is a call of this command. */
  call?: string;
  /** The keyword that the query names. */
  option?: string;
}

/** Reads a source once, and gives the site's own ranking of its commands. */
export async function createSearch(
  options: RunOptions,
  vocabulary = true,
): Promise<(query: string) => SearchResult[]> {
  const { reference: whole, settings } = await readFinished(options);
  const reference = listedPart(whole);
  const pages = commandPages(reference);
  const [html, memory] = [createHtmlRenderer((address) => address), createMemory()];
  const digests = createDigests(pages, (page) => html.page(page.markdown ?? '', page), memory);
  const names = nameIndex(reference);
  const index = await taskIndex(reference, pages, digests, { lang: settings.lang, memory, vocabulary });
  const rank = createRanking(names, await loadTasks(index, names));
  return (query) =>
    rank(query).map((found) => {
      const [name = '', summary = '', standing] = names[found.command] ?? [];
      const url = (settings.url ?? '') + href(settings.base, routes.command(slugOf(name))) + suffixOf(found);
      return {
        name,
        slug: slugOf(name),
        summary,
        deprecated: standing === DEPRECATED,
        url,
        call: found.call,
        option: found.option?.keyword,
      };
    });
}
