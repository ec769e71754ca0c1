import type { RunOptions } from '../../config/options.ts';
import type { Settings } from '../../config/settings.ts';
import { listedPart } from '../../model/listed.ts';
import { href, slugOf } from '../../model/urls.ts';
import { commandPages } from '../../site/build/command-pages.ts';
import { guidePages } from '../../site/build/guide-pages.ts';
import { nameIndex, taskIndex } from '../../site/build/search/commands.ts';
import { digestOf } from '../../site/build/digest.ts';
import { createDigests, type Digests } from '../../site/build/digests.ts';
import { createHtmlRenderer } from '../../site/html/render.ts';
import { loadTasks } from '../../site/search/load-tasks.ts';
import type { NameEntry } from '../../site/search/names.ts';
import { pageOf } from '../../site/search/pages.ts';
import { MOST_REASONS, needsReason, reasonFor } from '../../site/search/reasons.ts';
import { createRanking, suffixOf } from '../../site/search/rank.ts';
import type { TaskIndex } from '../../site/search/task-index.ts';
import { createAnalyzer } from '../../site/search/terms.ts';
import { loadFinished } from '../stages/read-reference.ts';
import { withRememberingRun } from '../stages/remembering.ts';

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

interface Indexes {
  names: NameEntry[];
  index: TaskIndex;
  digests: Digests;
  settings: Settings;
}

/** Reads a source once, and gives the site's own ranking of its commands. */
export async function createSearch(
  options: RunOptions,
  vocabulary = true,
): Promise<(query: string) => SearchResult[]> {
  const { names, index, digests, settings } = await readIndexes(options, vocabulary);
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

function readIndexes(options: RunOptions, vocabulary: boolean): Promise<Indexes> {
  return withRememberingRun('search', { ...options, strict: false }, async (run, inputs, memory) => {
    const { settings } = run;
    const reference = listedPart(await loadFinished(run, inputs, memory));
    const pages = [...commandPages(reference, undefined, memory), ...guidePages(reference)];
    const html = createHtmlRenderer((address) => address);
    const analyzer = await createAnalyzer(settings.lang);
    const indexing = { lang: settings.lang, analyzer, memory, vocabulary };
    const digests = createDigests(
      pages,
      (page) => digestOf(page, html.page(page.markdown ?? '', page), analyzer),
      indexing,
    );
    return {
      names: nameIndex(reference),
      index: taskIndex(reference, pages, digests, indexing),
      digests,
      settings,
    };
  });
}
