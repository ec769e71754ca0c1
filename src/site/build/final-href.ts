import { indexTargets } from '../../markdown/links/targets.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { decodePath, href, routeKey } from '../../model/urls.ts';

/** The Markdown may name a page by an alias or with no final slash; the site links to it directly. */
export function finalHrefs(reference: FinishedReference, base: string): (address: string) => string {
  const { byRoute } = indexTargets(reference);
  return (address) => {
    const [, path = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(address) ?? [];
    const decoded = decodePath(path);
    const target = decoded.startsWith(base)
      ? byRoute.get(routeKey(decoded.slice(base.length - 1)))
      : undefined;
    return target ? href(base, target.route) + suffix : address;
  };
}
