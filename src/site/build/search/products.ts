import type { Memory } from '../../../cache/unchanged-pages.ts';
import type { FinishedReference } from '../../../model/finished.ts';
import { fileOf, routes } from '../../../model/urls.ts';
import type { Page } from '../../page-data.ts';
import { hashOfData } from '../../../system/hash.ts';
import { fileProduct, type Product } from '../../../outputs/product.ts';
import type { Digests } from '../digests.ts';
import { nameIndex, taskIndex } from './commands.ts';
import { guideIndex } from './guides.ts';

export function searchProducts(
  reference: FinishedReference,
  pages: Page[],
  digests: Digests,
  lang: string,
  memory: Memory,
): Product[] {
  const { guides } = reference;
  return [
    fileProduct(fileOf(routes.nameIndex), () => JSON.stringify(nameIndex(reference))),
    fileProduct(fileOf(routes.taskIndex), async () =>
      JSON.stringify(await taskIndex(reference, pages, digests, { lang, memory })),
    ),
    {
      path: routes.guideIndexes.slice(1),
      key: () =>
        hashOfData(
          'guide index',
          lang,
          guides.map(({ route, title, description, body }) => [route, title, description, body]),
        ),
      make: async () =>
        [...(await guideIndex(guides, digests, lang))].map(([name, content]) => ({
          path: fileOf(routes.guideIndex(name)),
          content: JSON.stringify(content),
        })),
    },
  ];
}
