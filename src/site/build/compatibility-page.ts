import type { FinishedReference } from '../../model/finished.ts';
import { routes } from '../../model/urls.ts';
import { matrixOf } from '../../outputs/compatibility/matrix.ts';
import type { CompatibilityPage } from '../page-data.ts';

export function compatibilityPages(reference: FinishedReference): CompatibilityPage[] {
  if (reference.compatibility.length === 0) return [];
  const { method, ...matrix } = matrixOf(reference);
  return [
    {
      kind: 'compatibility',
      route: routes.compatibility,
      title: 'Compatibility',
      description: method,
      ...matrix,
    },
  ];
}
