import type { FinishedReference } from '../../../model/finished.ts';
import { fileOf, routes } from '../../../model/urls.ts';
import type { Page } from '../../page-data.ts';
import { hashOfData } from '../../../system/hash.ts';
import { fileProduct, type Product } from '../../../outputs/product.ts';
import type { Texts } from '../texts.ts';
import { nameIndex, taskIndex } from './commands.ts';
import { guideIndex } from './guides.ts';

export function searchProducts(
  reference: FinishedReference,
  pages: Page[],
  texts: Texts,
  lang: string,
): Product[] {
  const { guides } = reference;
  return [
    fileProduct(fileOf(routes.nameIndex), () => JSON.stringify(nameIndex(reference))),
    fileProduct(fileOf(routes.taskIndex), async () =>
      JSON.stringify(await taskIndex(reference, pages, texts, { lang })),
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
        [...(await guideIndex(guides, texts, lang))].map(([name, content]) => ({
          path: fileOf(routes.guideIndex(name)),
          content: JSON.stringify(content),
        })),
    },
  ];
}
