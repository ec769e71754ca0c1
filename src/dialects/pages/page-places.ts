import { MARKDOWN } from '../../model/urls.ts';
import { isWithin } from '../../sources/relevance.ts';
import { folderOf, type Source } from '../../sources/source.ts';
import type { SourceFile } from '../finder/candidate.ts';
import { placeAt, type PlacesToSearch } from '../layouts/find-pages.ts';
import type { PagePlace } from '../layouts/layout.ts';

/**
 * The places whose files are read as pages, and not as guides. `giving` are the files that gave a command.
 * With `isBinding`, the config file named the places.
 */
export function pagePlaces(
  source: Source,
  { named, usual }: PlacesToSearch,
  giving: SourceFile[],
  isBinding: boolean,
): PagePlace[] {
  const paths = new Set(giving.map(({ page }) => page.path));
  const kept = named.filter(
    ({ folder, pages }) => isBinding || folder === usual || pages.some((path) => paths.has(path)),
  );
  const inKept = new Set(kept.flatMap(({ pages }) => pages));
  const loose = giving.filter(({ page }) => !inKept.has(page.path));
  const [readmes, others] = [true, false].map((isReadme) =>
    loose.filter(({ kind }) => (kind === 'readme') === isReadme).map(({ page }) => page.path),
  );
  const scattered = [
    kept.length === 0 ? asFolder(source, others ?? []) : asFiles(others ?? []),
    asFiles(readmes ?? []),
  ];
  return [...kept, ...scattered.filter(({ pages }) => pages.length > 0)];
}

function asFiles(pages: string[]): PagePlace {
  return { pages, others: [] };
}

/** A folder that has little else is a folder of pages, whatever its name, so its subfolders are groups. */
function asFolder({ paths }: Source, files: string[]): PagePlace {
  let around = folderOf(files[0] ?? '');
  while (!files.every((path) => isWithin(around, path))) around = folderOf(around);
  const place = placeAt(paths, around);
  const isMostlyPages = files.length > 1 && 2 * files.length > place.pages.length;
  // The top of a repository has its code too.
  const isDocumentation = (path: string): boolean =>
    !path.includes('/') || MARKDOWN.test(path) || path.includes('_category_');
  return isMostlyPages && (around !== '' || paths.every(isDocumentation)) ? place : asFiles(files);
}
