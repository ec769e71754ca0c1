import { href } from '../../model/urls.ts';

/** The address of a route. The page gives the base, so one script serves a site at any path. */
export function addressOf(route: string): string {
  const index = isOffline() && route.endsWith('/') ? 'index.html' : '';
  return (document.documentElement.dataset.base ?? '/') + href('/', route).slice(1) + index;
}

export function isOffline(): boolean {
  return 'offline' in document.documentElement.dataset;
}

export function all<Found extends Element = HTMLElement>(
  selector: string,
  root: ParentNode = document,
): Found[] {
  return [...root.querySelectorAll<Found>(selector)];
}

/** Children that are strings go in as text, never as HTML. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export async function fetchOk(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return response;
}
