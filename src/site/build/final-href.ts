import { decodePath, href, routeKey } from '../../model/urls.ts';
import { once } from '../../text/data.ts';

/** The route that each spelling of an address means, by its `routeKey`. */
export type Addresses = Map<string, string>;

/** The Markdown may name a page by an alias or with no final slash; the site links to it directly. */
export function finalHrefs(addresses: Addresses, base: string): (address: string) => string {
  // Many pages link to the same few.
  return once((address: string) => {
    const [, path = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(address) ?? [];
    const decoded = decodePath(path);
    const route = decoded.startsWith(base)
      ? addresses.get(routeKey(decoded.slice(base.length - 1)))
      : undefined;
    return route === undefined ? address : href(base, route) + suffix;
  });
}
