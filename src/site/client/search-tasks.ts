// The later stages of search: commands by task, then the guides.
import { routes } from '../../model/urls.ts';
import { createGuideSearch, type GuideContents } from '../search/guides.ts';
import { loadTasks } from '../search/load-tasks.ts';
import type { NameEntry } from '../search/names.ts';
import { findPlaces } from '../search/places.ts';
import { createRanking } from '../search/rank.ts';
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
  guides: (query: string, hasCommands: boolean) => Promise<Result[]>;
}

export async function loadSearch(): Promise<Search> {
  const [names, index] = await Promise.all([
    loadData<NameEntry[]>(routes.nameIndex),
    loadData<TaskIndex>(routes.taskIndex),
  ]);
  const tasks = await loadTasks(index, names);
  const rank = createRanking(names, tasks);
  const commands = (query: string): Result[] => rank(query).map((found) => resultOf(found, names));
  const load = <Content>(name: string): Promise<Content> => loadData(routes.guideIndex(name));
  let findGuides: ReturnType<typeof createGuideSearch> | undefined;
  return {
    commands,
    pages(query) {
      const typed = query.toUpperCase();
      const best = commands(query).filter(
        ({ title }, at) => at < (title.includes(typed) ? MOST_WITH_THE_NAME : MOST_COMMANDS),
      );
      const places = findPlaces(query, index.places).map(([route, title, detail]) => ({
        address: addressOf(route),
        title,
        detail: [detail],
      }));
      const isPlainly =
        /^@|\d|\b(commands|group|category)\b/i.test(query) || !best[0]?.title.startsWith(typed);
      return best.toSpliced(isPlainly && best[0]?.title !== typed ? 0 : COMMANDS_BEFORE_PLACES, 0, ...places);
    },
    async guides(query, hasCommands) {
      findGuides ??= createGuideSearch(await load<GuideContents>('contents'), tasks.analyzer, load);
      return (await findGuides(query, hasCommands)).map(
        ({ route, title, passage: [anchor, heading, text] }) => ({
          address: addressOf(route) + (anchor && `#${encodeURIComponent(anchor)}`),
          title,
          detail: excerptOf(heading ? `${heading} — ${text}` : text, query, tasks.analyzer),
        }),
      );
    },
  };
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
  const marked = shown.map((piece) => (isHit(piece) ? create('mark', {}, piece) : piece));
  return [start > 0 ? '… ' : '', ...marked, text.length > start + EXCERPT.length ? ' …' : ''];
}
