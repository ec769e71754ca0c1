// Turns what the finder decided into pages of a layer.
import { posix } from 'node:path';
import type { Memory } from '../../cache/unchanged-pages.ts';
import type { Report } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { slugOf } from '../../model/urls.ts';
import type { Source } from '../../sources/source.ts';
import { passedOverIn } from '../finder/account.ts';
import type { Candidate, SourceFile } from '../finder/candidate.ts';
import type { Found } from '../finder/find.ts';
import { formsOf } from '../finder/sections.ts';
import { openPlace } from '../finder/open-files.ts';
import type { Layer } from '../layer.ts';
import type { PlacesToSearch } from '../layouts/find-pages.ts';
import { type PagePlace, SIDE_FILES, stemOf } from '../layouts/layout.ts';
import { addPages, type CommandText } from './add-pages.ts';
import type { Placed } from './placed.ts';
import { commandTexts } from './command-texts.ts';
import { describeFolders } from './group-folders.ts';
import { isWrittenAsName, type KnownCommands } from './names.ts';
import { outlineOf, titleBlock } from './outline.ts';
import { pagePlaces } from './page-places.ts';
import { settleRepeats } from './repeats.ts';
import { remainderOf } from './shared-file.ts';
import { reportUnusedFiles } from './unused-files.ts';

export interface PageReading {
  known: KnownCommands;
  memory: Memory;
  searched: PlacesToSearch;
  /** The files of metadata, which may lie among the pages. */
  metadata: string[];
  /** The config file named the places. */
  isBinding: boolean;
}

export interface PagesRead {
  places: PagePlace[];
  /** The files in those places that are about no single command, less the sections that became pages. */
  articles: Document[];
}

export function addCommandPages(
  source: Source,
  found: Found,
  reading: PageReading,
  layer: Layer,
  report: Report,
): PagesRead {
  const { known, searched, isBinding } = reading;
  const used = settleRepeats(found, report);
  const byFile = Map.groupBy(used, ({ file }) => file);
  const inQuestion = [...found.judgements]
    .filter(([, { verdict }]) => verdict === 'doubtful')
    .map(([{ file }]) => file);
  const places = pagePlaces(source, searched, [...byFile.keys()], isBinding);
  const opened = new Map(found.files.map((file) => [file.page.path, file]));

  const texts: CommandText[] = [];
  const articles: Document[] = [];
  const placed = new Set<SourceFile>();
  const folderCount = places.filter(({ folder }) => folder !== undefined).length;
  for (const place of places) {
    const files = filesOf(source, place, opened, reading).filter((file) => !placed.has(file));
    files.forEach((file) => placed.add(file));
    const readable = files
      .filter(({ fault }) => !fault)
      .map((file): Placed => ({
        file,
        stem: stemOf(file.page.path, place.folder),
        commands: byFile.get(file) ?? [],
      }));
    const sharedFiles = readable.filter(({ commands }) =>
      commands.some(({ shape }) => shape !== 'page'),
    ).length;
    for (const each of readable) {
      texts.push(
        ...commandTexts(each, found, {
          place,
          isAmongFiles: sharedFiles > 1,
          isAmongFolders: folderCount > 1,
        }),
      );
      const rest = restOf(each, found, layer);
      if (rest === 'waits') texts.push({ page: each.file.page, head: 'file' });
      else if (rest) articles.push(rest);
    }
    for (const { page, fault } of files) {
      if (!fault) continue;
      const stem = stemOf(page.path, place.folder);
      const slug = slugOf(known.find(stem) ?? posix.basename(stem).normalize());
      layer.unreadable.push(slug);
      layer.faults.push({ slug, problems: fault.diagnostics });
    }
    const others = place.others.filter(
      (path) => !reading.metadata.includes(path) && !SIDE_FILES.includes(path),
    );
    reportUnusedFiles(source, { ...place, others }, files, report);
    describeFolders(source, place, readable, layer, report);
    if (isBinding) reportIfIdle(source, place, files, byFile, report);
  }
  for (const { fault } of new Set([...placed, ...inQuestion]))
    fault?.diagnostics.forEach((problem) => report(problem));
  addPages(texts, reading, layer, report);

  const parts = [...used].flatMap(
    (each) => found.sections.get(each)?.map(({ candidate }) => candidate) ?? each,
  );
  const isUsed = new Set<Candidate>(parts);
  layer.passedOver = [...passedOverIn(found.judgements, (each) => isUsed.has(each)), ...searched.skipped];
  return { places, articles };
}

/** A folder that turned out to be one of pages may have files that were not searched. */
function filesOf(
  source: Source,
  place: PagePlace,
  opened: Map<string, SourceFile>,
  reading: PageReading,
): SourceFile[] {
  const unopened = place.pages.filter((path) => !opened.has(path));
  const more = openPlace(source, { ...place, pages: unopened }, [], reading);
  return [...place.pages.flatMap((path) => opened.get(path) ?? []), ...more];
}

/**
 * What becomes of a file besides its commands: an article, nothing, or a page that waits under its
 * file's slug for a server or an overlay to name it. A file that only gathers commands is a listing.
 */
function restOf({ file, commands }: Placed, found: Found, layer: Layer): Document | 'waits' | undefined {
  if (commands.some(({ shape }) => shape === 'page')) return undefined;
  const taken = formsOf(commands, found.sections);
  if (taken.length > 0) {
    const rest = remainderOf(file.page, taken);
    if (!rest) layer.listings.push({ path: file.page.path, commands: commands.map(({ name }) => name) });
    return rest;
  }
  if (commands.length > 0 || readsAsArticle(file, found)) return file.page;
  if (!file.isIndex) return 'waits';
  layer.listings.push({ path: file.page.path, commands: [] });
  return undefined;
}

/** It has a title that is no command's name, or commands' sections, and something to read. */
function readsAsArticle(file: SourceFile, { sections }: Found): boolean {
  const { page, isIndex, folder } = file;
  if (folder === undefined || [...sections.keys()].some((each) => each.file === file)) return true;
  if (/^readme\./i.test(posix.basename(page.path))) return false;
  if (isIndex) return outlineOf(page).blocks.some(({ kind }) => kind !== 'markup' && kind !== 'heading');
  const title = page.frontMatter.title ?? topHeadingOf(page);
  return typeof title === 'string' && !isWrittenAsName(title);
}

function topHeadingOf(page: Document): string | undefined {
  const heading = titleBlock(outlineOf(page));
  return heading?.depth === 1 ? heading.text : undefined;
}

function reportIfIdle(
  source: Source,
  place: PagePlace,
  files: SourceFile[],
  byFile: Map<SourceFile, Candidate[]>,
  report: Report,
): void {
  if (files.some((file) => byFile.has(file) || file.fault)) return;
  const path = place.folder ?? place.pages[0] ?? '';
  const rule = place.folder === undefined ? 'each: heading, depth: 2' : 'each: file';
  report({
    id: 'unused-file',
    file: source.describe(path),
    message: 'layout.pages names this place, and no command has its text from here.',
    hint: `"cmdref inspect" shows what was passed over. A rule can say what the commands are: { path: ${path || '.'}, ${rule} }`,
  });
}
