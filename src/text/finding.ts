import type { Finding } from '../model/reference.ts';
import { plural } from './data.ts';

/** Such as `12 pages in docs/commands/, 3 guides in docs/, 0 metadata files`. */
export function describeFinding({ pages, guides, metadata }: Finding): string {
  return Object.entries({ page: pages, guide: guides, 'metadata file': metadata })
    .map(
      ([noun, { count, places }]) =>
        plural(count, noun) + (count > 0 && places.length > 0 ? ` in ${places.join(' and ')}` : ''),
    )
    .join(', ');
}
