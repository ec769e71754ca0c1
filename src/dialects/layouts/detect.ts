import type { PageRule } from '../../model/account.ts';
import { CmdrefError, quietly, type Report } from '../../model/diagnostic.ts';
import { folderOf, type Source } from '../../sources/source.ts';
import { didYouMean } from '../../text/near-match.ts';
import { unique } from '../../text/data.ts';
import { readDocument } from '../pages/read-document.ts';
import { commandNamesIn } from '../spellings/metadata-file.ts';
import { guideFolders, guidePlaces } from './find-guides.ts';
import { findMetadata } from './find-metadata.ts';
import { placeAt, placesToSearch, type PlacesToSearch, usualFolder } from './find-pages.ts';
import { filesBelow, jsonFilesIn, type Layout, type PagePlace } from './layout.ts';
import { upstreamOf } from './upstream.ts';
import { MARKDOWN } from '../../model/urls.ts';

/** What the config file's `layout` names. Each list takes the place of detection. */
export type NamedPaths = Partial<Record<'pages' | 'guides' | 'metadata', string[]>> & {
  pageRules?: PageRule[];
};

/** So many pages tell whether a site keeps its metadata in front matter. */
const SAMPLE = 5;

/** The metadata is found first, since its names help to tell the pages. */
export function detectMetadata(source: Source, named: NamedPaths, report: Report): string[] {
  if (!named.metadata) return findMetadata(source, isPartOfSite(source), report);
  return existing(source, named, 'metadata').flatMap((path) =>
    source.paths.includes(path)
      ? [path]
      : jsonFilesIn(source.paths, path).filter((file) => commandNamesIn(source, file)?.length !== 0),
  );
}

/** The files in which to look for commands: what the config file names, or else all that is likely. */
export function detectPlaces(source: Source, named: NamedPaths, report: Report): PlacesToSearch {
  if (!named.pages) return placesToSearch(source, isPartOfSite(source), report);
  const placeOf = (path: string): PagePlace =>
    source.paths.includes(path) ? { pages: [path], others: [] } : placeAt(source.paths, path);
  return { named: existing(source, named, 'pages').map(placeOf), others: [], skipped: [] };
}

/** The rest of the layout, once the places of the pages are known. */
export function detectLayout(
  source: Source,
  named: NamedPaths,
  metadata: string[],
  pages: PagePlace[],
): Layout {
  const { paths } = source;
  const partial = isPartOfSite(source);
  const folders = named.guides ? existing(source, named, 'guides') : guideFolders(paths, pages, partial);
  return {
    metadata,
    pages,
    guides: guidePlaces(paths, folders, pages),
    content: partial ? 'content' : undefined,
    upstream: upstreamOf(source),
    partial,
  };
}

/** As Redis's docs are written: a Hugo site with each command's metadata in its front matter. */
function isPartOfSite(source: Source): boolean {
  if (usualFolder(filesBelow(source.paths, 'content/commands')) === undefined) return false;
  const pages = filesBelow(source.paths, 'content/commands').filter((path) => MARKDOWN.test(path));
  const step = Math.ceil(pages.length / SAMPLE);
  return pages.some((path, index) => {
    const page = index % step === 0 || index < SAMPLE ? quietly(() => readDocument(source, path)) : undefined;
    return ['group', 'syntax_fmt', 'arguments'].some((key) => page?.frontMatter[key] !== undefined);
  });
}

function existing(
  { paths, name }: Source,
  named: NamedPaths,
  key: 'pages' | 'guides' | 'metadata',
): string[] {
  const missing = named[key]?.find((path) => !paths.includes(path) && filesBelow(paths, path).length === 0);
  if (missing === undefined) return named[key] ?? [];
  throw new CmdrefError({
    id: 'source',
    file: name,
    message: `layout.${key} names ${missing}, and the source has no such file or folder.`,
    hint:
      didYouMean(missing, unique([...paths, ...paths.map(folderOf)])) ??
      "Give the path from the source's top.",
  });
}
