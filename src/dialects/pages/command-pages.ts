import { posix } from 'node:path';
import type { Memory } from '../../cache/unchanged-pages.ts';
import type { Report } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { slugOf } from '../../model/urls.ts';
import type { Source } from '../../sources/source.ts';
import type { Layer } from '../layer.ts';
import type { PagePlace } from '../layouts/layout.ts';
import { addPages, type CommandText } from './add-pages.ts';
import { chooseSections } from './choose-sections.ts';
import { describeFolders, groupNameIn, groupOfFolder, groupOfSection } from './group-folders.ts';
import { findListed } from './listed-commands.ts';
import { isWrittenAsName, type KnownCommands } from './names.ts';
import { outlineOf, titleBlock } from './outline.ts';
import { type PageFile, readPageFiles } from './page-files.ts';
import { pageOf, remainderOf } from './shared-file.ts';

export interface PageReading {
  known: KnownCommands;
  memory: Memory;
  /** The source has metadata of its own. */
  hasMetadata: boolean;
  /** The source is laid over another. */
  isOverlay: boolean;
}

/** Reads the pages of commands into a layer that has its metadata. It returns the articles among them. */
export function readCommandPages(
  source: Source,
  place: PagePlace,
  reading: PageReading,
  layer: Layer,
  report: Report,
): Document[] {
  const { known } = reading;
  const files = readPageFiles(source, place, known, layer, report);
  const listing = files.every(({ name, sections }) => name === undefined && sections.length === 0);
  const articlesOfLists = listing ? readLists(files, reading, layer, report) : undefined;
  if (articlesOfLists) return articlesOfLists;

  const textDefines = mayTextDefine(files, reading);
  const nameOf = ({ name, by }: PageFile): string | undefined =>
    by === 'text' && !textDefines ? undefined : name;
  const ownFiles = new Set(files.map(nameOf));
  // With no names yet, every page waits for the metadata of a running server.
  const hasNames = known.size > 0 || textDefines || files.some(({ by }) => by === 'front matter');
  const chosen = chooseSections(
    hasNames ? files : [],
    (name) => ownFiles.has(name) || layer.pages.has(slugOf(name)),
    (name) => textDefines || known.metadataOf(name) !== undefined,
    report,
  );

  const texts: CommandText[] = [];
  const articles: Document[] = [];
  for (const file of files) {
    const sections = chosen.get(file) ?? [];
    for (const forms of sections) {
      const group = groupOfSection(file, forms[0], chosen.size > 1) ?? groupOfFolder(file.stem);
      const head = forms.length > 1 || forms[0].ownSyntax ? 'forms' : 'section';
      texts.push({ name: forms[0].name, page: pageOf(file.page, forms), head, group });
    }
    const page = sections.length > 0 ? remainderOf(file.page, sections) : file.page;
    const isArticle =
      hasNames && nameOf(file) === undefined && (file.sections.length > 0 || readsAsArticle(file));
    if (page && isArticle) articles.push(page);
    else if (page && !file.isIndex)
      texts.push({ name: nameOf(file), page, head: 'file', group: groupOfFolder(file.stem) });
    else layer.listings.push({ path: file.page.path, commands: sections.map(([{ name }]) => name) });
  }
  addPages(texts, reading, layer, report);
  describeFolders(source, place, files, layer, report);
  return articles;
}

/** Where no file has a page or a heading for a command, lists and tables may have them. The files stay whole. */
function readLists(
  files: PageFile[],
  { known, hasMetadata, memory }: PageReading,
  layer: Layer,
  report: Report,
): Document[] | undefined {
  const texts = files
    .flatMap(({ page }) => findListed(page, known))
    .filter(({ name }) => !hasMetadata || known.metadataOf(name))
    .map(({ name, page, heading }): CommandText => ({
      name,
      page,
      head: 'section',
      group: groupNameIn(heading ?? ''),
    }));
  addPages(texts, { known, memory }, layer, report);
  return texts.length > 0 ? files.map(({ page }) => page) : undefined;
}

/**
 * Metadata lists the commands, so beside it a page that only looks like one is a slip or is about
 * another product's command. With none, the pages are the list, provided that most of them tell.
 */
function mayTextDefine(files: PageFile[], { known, hasMetadata, isOverlay }: PageReading): boolean {
  const evident = files.flatMap(({ name, by, sections }) => [
    ...(name !== undefined && by === 'text' ? [name] : []),
    ...sections.filter(({ isEvident }) => isEvident).map((section) => section.name),
  ]);
  const added = evident.filter((name) => !known.metadataOf(name)).length;
  if (hasMetadata && !isOverlay) return added > known.size;
  const silent = files.filter(
    (file) => file.by !== 'text' && file.sections.length === 0 && !file.isIndex && !readsAsArticle(file),
  );
  return isOverlay || added >= silent.filter(({ by }) => by !== 'front matter').length;
}

/** It has a title that is no command's name, and something to read. */
function readsAsArticle({ page, name, isIndex }: PageFile): boolean {
  if (name !== undefined || /^readme\./i.test(posix.basename(page.path))) return false;
  const outline = outlineOf(page);
  const heading = titleBlock(outline);
  const title = page.frontMatter.title ?? (heading?.depth === 1 ? heading.text : undefined);
  const hasText = outline.blocks.some(({ kind }) => kind !== 'markup' && kind !== 'heading');
  if (isIndex) return hasText;
  return typeof title === 'string' && !isWrittenAsName(title);
}
