import { addressOf, create, fetchOk, isOffline } from './dom.ts';

const loading = new Map<string, Promise<unknown>>();

/** One of the site's JSON files. It is loaded once, unless that fails. */
export function loadData<Content>(route: string): Promise<Content> {
  if (!loading.has(route)) {
    const content = isOffline()
      ? fromScript(route)
      : fetchOk(addressOf(route)).then((response) => response.json());
    loading.set(route, content);
    content.catch(() => loading.delete(route));
  }
  return loading.get(route) as Promise<Content>;
}

function fromScript(route: string): Promise<unknown> {
  const script = create('script', { src: addressOf(route.replace(/\.json$/, '.js')), charset: 'utf-8' });
  return new Promise((resolve, reject) => {
    script.addEventListener('load', () => resolve(JSON.parse(script.dataset.json ?? '')));
    script.addEventListener('error', () => reject(new Error(`${script.src} could not be loaded.`)));
    document.head.append(script);
  }).finally(() => script.remove());
}
