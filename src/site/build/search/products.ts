import type { FinishedReference } from '../../../model/finished.ts';
import { fileOf, routes } from '../../../model/urls.ts';
import type { Page } from '../../page-data.ts';
import { hashOfData } from '../../../system/hash.ts';
import { fileProduct, type Product } from '../../../outputs/product.ts';
import type { Digests } from '../digests.ts';
import { type IndexSettings, nameIndex, taskIndex } from './commands.ts';
import { guideIndex } from './guides.ts';
import { noteFiles } from './notes.ts';

export function searchProducts(
  reference: FinishedReference,
  pages: Page[],
  digests: Digests,
  settings: IndexSettings,
): Product[] {
  const { lang, memory } = settings;
  const { guides } = reference;
  return [
    fileProduct(fileOf(routes.nameIndex), () => JSON.stringify(nameIndex(reference))),
    fileProduct(fileOf(routes.taskIndex), async () =>
      JSON.stringify(await taskIndex(reference, pages, digests, settings)),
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
        noteFiles(reference, digests, memory).map((content, file) => ({
          path: fileOf(routes.searchNote(file)),
          content,
        })),
    },
    {
      path: routes.guideIndexes.slice(1),
      key: () =>
        hashOfData(
          'guide index',
          lang,
          guides.map(({ route, title, description, body }) => memory.hash(route, title, description, body)),
        ),
      make: async () =>
        [...(await guideIndex(guides, digests, lang))].map(([name, content]) => ({
          path: fileOf(routes.guideIndex(name)),
          content: JSON.stringify(content),
        })),
    },
  ];
}
