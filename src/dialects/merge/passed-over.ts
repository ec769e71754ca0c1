import type { PassedOver } from '../../model/account.ts';
import { slugOf } from '../../model/urls.ts';
import type { Layer } from '../layer.ts';

/** What all the sources passed over, less the pages that waited for a later source, and got their names from it. */
export function passedOverIn(layers: Layer[]): PassedOver[] {
  const slugs = new Set(layers.flatMap(({ entries }) => [...entries.keys()].map(slugOf)));
  return layers.flatMap(({ pages, passedOver }) => {
    const used = [...pages].filter(([slug, { reasoning }]) => slugs.has(slug) && !reasoning);
    const waited = new Set(used.map(([, { path }]) => path));
    return passedOver.filter(({ text }) => !waited.has(text));
  });
}
