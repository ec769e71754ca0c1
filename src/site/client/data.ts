import { addressOf, fetchOk } from './dom.ts';

const loading = new Map<string, Promise<unknown>>();

/** One of the site's JSON files. It is loaded once, unless that fails. */
export function loadData<Content>(route: string): Promise<Content> {
  if (!loading.has(route)) {
    const content = fetchOk(addressOf(route)).then((response) => response.json());
    loading.set(route, content);
    content.catch(() => loading.delete(route));
  }
  return loading.get(route) as Promise<Content>;
}
