// The later stages of search: commands by task, then the guides.
import { routes } from '../../model/urls.ts';
import { createGuideSearch, type GuideContents } from '../search/guides.ts';
import { loadTasks } from '../search/load-tasks.ts';
import type { NameEntry } from '../search/names.ts';
import { findPlaces } from '../search/places.ts';
import type { Found } from '../search/found.ts';
import { createRanking } from '../search/rank.ts';
import {
  MOST_REASONS,
  needsReason,
  type Notes,
  PAGES_IN_A_FILE,
  reasonFor,
  wantedIn,
} from '../search/reasons.ts';
import type { TaskIndex } from '../search/task-index.ts';
import type { Analyzer } from '../search/terms.ts';
import { loadData } from './data.ts';
import { addressOf, create } from './dom.ts';
import { type Result, resultOf } from './search.ts';

const MOST_COMMANDS = 12;
const MOST_WITH_THE_NAME = 40;
/** A page for a word such as "hash" comes after so many commands, unless it is asked for more plainly. */
const COMMANDS_BEFORE_PLACES = 3;
const EXCERPT = { before: 40, length: 150 };

export interface Search {
  commands: (query: string) => Result[];
  /** The best commands, with the pages of any version, group or category that the query names. */
  pages: (query: string) => Result[];
  /** Those pages with why they matched, and then the guides. */
  completed: (query: string, pages: Result[]) => Promise<Result[]>;
}

export async function loadSearch(): Promise<Search> {
  const [names, index] = await Promise.all([
    loadData<NameEntry[]>(routes.nameIndex),
    loadData<TaskIndex>(routes.taskIndex),
  ]);
  const tasks = await loadTasks(index, names);
  const rank = createRanking(names, tasks);
  const { analyzer } = tasks;
  const explained = (found: Found, query: string): Result => {
    const result = resultOf(found, names, index);
    const summary = names[found.command]?.[1] ?? '';
    const asked = { found, query, shown: `${result.title} ${summary}`, analyzer };
    const loadReason = async (): Promise<Result['reason']> => {
      if (!needsReason(asked)) return undefined;
      const file = await loadData<Notes[]>(routes.searchNote(Math.floor(found.command / PAGES_IN_A_FILE)));
      const notes = file[found.command % PAGES_IN_A_FILE];
      const text = notes && reasonFor(asked, notes);
      if (!text) return undefined;
      return result.option ? [text] : marked(text, query, analyzer);
    };
    return {
      ...result,
      loadReason,
      detail: found.isByTask ? marked(summary, query, analyzer) : result.detail,
    };
  };
  const load = <Content>(name: string): Promise<Content> => loadData(routes.guideIndex(name));
  let findGuides: ReturnType<typeof createGuideSearch> | undefined;
  const guides = async (query: string, hasCommands: boolean): Promise<Result[]> => {
    findGuides ??= createGuideSearch(await load<GuideContents>('contents'), analyzer, load);
    return (await findGuides(query, hasCommands)).map(
      ({ route, title, passage: [anchor, heading, text] }) => ({
        address: addressOf(route) + (anchor && `#${encodeURIComponent(anchor)}`),
        title,
        detail: excerptOf(heading ? `${heading} — ${text}` : text, query, analyzer),
      }),
    );
  };
  return {
    commands: (query) =>
      rank(query)
        .filter(({ command }) => command < names.length)
        .map((found) => resultOf(found, names)),
    pages(query) {
      const typed = query.toUpperCase();
      const hasTheName = ({ command }: Found): boolean => names[command]?.[0].includes(typed) ?? false;
      const best = rank(query)
        .filter((found, at) => at < (hasTheName(found) ? MOST_WITH_THE_NAME : MOST_COMMANDS))
        .map((found) => explained(found, query));
      const places = findPlaces(query, index.places).map(([route, title, detail]) => ({
        address: addressOf(route),
        title,
        detail: [detail],
      }));
      const isPlainly =
        /^@|\d|\b(commands|group|category)\b/i.test(query) || !best[0]?.title.startsWith(typed);
      return best.toSpliced(isPlainly && best[0]?.title !== typed ? 0 : COMMANDS_BEFORE_PLACES, 0, ...places);
    },
    async completed(query, pages) {
      // A result stands without its reason, should that not load.
      const withReasons = pages.map(async (page, at) =>
        at < MOST_REASONS ? { ...page, reason: await page.loadReason?.().catch(() => undefined) } : page,
      );
      const [first, more] = await Promise.all([Promise.all(withReasons), guides(query, pages.length > 0)]);
      // A guide that is there for a field is not listed again for its text.
      const pathOf = ({ address }: Result): string | undefined => address.split('#')[0];
      return [...first, ...more.filter((guide) => !pages.some((page) => pathOf(page) === pathOf(guide)))];
    },
  };
}

/** A whole text, with the query's words and their synonyms marked. */
function marked(text: string, query: string, analyzer: Analyzer): (Node | string)[] {
  const wanted = new Set(wantedIn(query, analyzer).flat());
  return text
    .split(/(sorted sets?|[\s\p{P}]+)/iu)
    .map((piece) =>
      analyzer.termsOf(piece).some((term) => wanted.has(term)) ? create('mark', {}, piece) : piece,
    );
}

/** Built from text nodes, so that a page's text stays text. */
function excerptOf(text: string, query: string, { termsOf }: Analyzer): (Node | string)[] {
  const wanted = new Set(termsOf(query));
  const typed = query.split(/\s+/).filter((word) => /[^ -~]/.test(word) && /^[\p{L}\p{N}]+$/u.test(word));
  // Text with no spaces is also cut where the typed words stand.
  const pieces = text.split(new RegExp(`(${['[\\s\\p{P}]+', ...typed].join('|')})`, 'u'));
  const isHit = (piece: string): boolean => termsOf(piece).some((term) => wanted.has(term));
  const start = Math.max(
    0,
    pieces.slice(0, Math.max(0, pieces.findIndex(isHit))).join('').length - EXCERPT.before,
  );
  let at = 0;
  const shown = pieces.filter((piece) => {
    at += piece.length;
    return at > start && at - piece.length < start + EXCERPT.length;
  });
  const parts = shown.map((piece) => (isHit(piece) ? create('mark', {}, piece) : piece));
  return [start > 0 ? '… ' : '', ...parts, text.length > start + EXCERPT.length ? ' …' : ''];
}
