import type { Memory } from '../../../cache/unchanged-pages.ts';
import type { FinishedReference } from '../../../model/finished.ts';
import { fileOf, routes } from '../../../model/urls.ts';
import type { Page } from '../../page-data.ts';
import { PAGES_IN_A_FILE } from '../../search/reasons.ts';
import { hashOfData } from '../../../system/hash.ts';
import { fileProduct, type Product } from '../../../outputs/product.ts';
import type { Digests } from '../digests.ts';
import { type IndexSettings, nameIndex, searchedRoutes, taskIndex } from './commands.ts';
import { guideIndex } from './guides.ts';

export function searchProducts(
  reference: FinishedReference,
  pages: Page[],
  digests: Digests,
  settings: IndexSettings,
): Product[] {
  const { guides } = reference;
  return [
    fileProduct(fileOf(routes.nameIndex), () => JSON.stringify(nameIndex(reference))),
    fileProduct(fileOf(routes.taskIndex), () =>
      JSON.stringify(taskIndex(reference, pages, digests, settings)),
    ),
    {
      path: routes.searchNotes.slice(1),
      key: () =>
        hashOfData(
          'search notes',
          pages.flatMap(({ kind, route }) =>
            kind === 'command' || kind === 'guide' ? [route, digests.keyOf(route)] : [],
          ),
        ),
      make: () =>
        noteFiles(reference, digests, settings.memory).map((content, file) => ({
          path: fileOf(routes.searchNote(file)),
          content,
        })),
    },
    {
      path: routes.guideIndexes.slice(1),
      key: () =>
        hashOfData(
          'guide index',
          guides.map(({ route }) => [route, digests.keyOf(route)]),
        ),
      make: () =>
        [...guideIndex(guides, digests)].map(([name, content]) => ({
          path: fileOf(routes.guideIndex(name)),
          content: JSON.stringify(content),
        })),
    },
  ];
}

/** The notes of every page, a few pages to a file. */
function noteFiles(reference: FinishedReference, digests: Digests, memory: Memory): Uint8Array[] {
  const searched = searchedRoutes(reference, digests);
  const files = Map.groupBy(searched, (_, number) => Math.floor(number / PAGES_IN_A_FILE));
  return [...files.values()].map((inFile) =>
    memory.recallBytes(memory.hash('notes', inFile.map(digests.keyOf)), () =>
      JSON.stringify(inFile.map((route) => digests.digestOf(route).notes)),
    ),
  );
}
