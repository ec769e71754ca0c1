import type { RunOptions } from '../../config/options.ts';
import { listedPart } from '../../model/listed.ts';
import { href, slugOf } from '../../model/urls.ts';
import { commandPages } from '../../site/build/command-pages.ts';
import { guidePages } from '../../site/build/guide-pages.ts';
import { nameIndex, taskIndex } from '../../site/build/search/commands.ts';
import { digestOf } from '../../site/build/digest.ts';
import { createDigests } from '../../site/build/digests.ts';
import { createHtmlRenderer } from '../../site/html/render.ts';
import { loadTasks } from '../../site/search/load-tasks.ts';
import { pageOf } from '../../site/search/pages.ts';
import { MOST_REASONS, needsReason, reasonFor } from '../../site/search/reasons.ts';
import { createRanking, suffixOf } from '../../site/search/rank.ts';
import { createAnalyzer } from '../../site/search/terms.ts';
import { createMemory } from '../../cache/unchanged-pages.ts';
import { readFinished } from '../stages/read-reference.ts';

export interface SearchResult {
  /** A guide is a result only for a `field` that it defines. Its `name` is its title. */
  kind: 'command' | 'guide';
  name: string;
  slug: string;
  summary: string;
  deprecated: boolean;
  /** Its page, with the call filled in or the anchor of the option or field. */
  url: string;
  /** The query, if it is a call of this command. */
  call?: string;
  /** The keyword that the query names. */
  option?: string;
  /** The field or setting that the query names. */
  field?: string;
  /** Why one of the first results matched, if its summary does not say: a meaning, or a sentence. */
  reason?: string;
}

/** Reads a source once, and gives the site's own ranking of its commands. */
export async function createSearch(
  options: RunOptions,
  vocabulary = true,
): Promise<(query: string) => SearchResult[]> {
  const { reference: whole, settings } = await readFinished(options, { withGuides: true });
  const reference = listedPart(whole);
  const pages = [...commandPages(reference), ...guidePages(reference)];
  const html = createHtmlRenderer((address) => address);
  const analyzer = await createAnalyzer(settings.lang);
  const indexing = { lang: settings.lang, analyzer, memory: createMemory(), vocabulary };
  const digests = createDigests(
    pages,
    (page) => digestOf(page, html.page(page.markdown ?? '', page), analyzer),
    indexing,
  );
  const names = nameIndex(reference);
  const index = taskIndex(reference, pages, digests, indexing);
  const tasks = await loadTasks(index, names);
  const rank = createRanking(names, tasks);
  return (query) =>
    rank(query).map((found, position) => {
      const { route, title, summary, isCommand, isDeprecated } = pageOf(found.command, names, index);
      const asked = { found, query, shown: `${title} ${summary}`, analyzer: tasks.analyzer };
      const hasReason = position < MOST_REASONS && needsReason(asked);
      return {
        kind: isCommand ? 'command' : 'guide',
        name: title,
        slug: isCommand ? slugOf(title) : route.slice(1, -1),
        summary,
        deprecated: isDeprecated,
        url: (settings.url ?? '') + href(settings.base, route) + suffixOf(found),
        call: found.call,
        option: found.option?.keyword,
        field: found.field?.name,
        reason: hasReason ? reasonFor(asked, digests.digestOf(route).notes) : undefined,
      };
    });
}
