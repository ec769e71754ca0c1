// Vite bundles a route apart from the integration, so the two meet on the global object.
import type { PageLocals } from '../site/page-data.ts';

/** One reference, as its route sees it. */
export interface Mount {
  /** The routes of the pages that Astro renders. */
  routes: () => Promise<string[]>;
  localsOf: (route: string) => Promise<PageLocals>;
}

const KEY = Symbol.for('cmdref.mounts');

/** By the pattern of each one's route. */
export const mounts = ((globalThis as { [KEY]?: Map<string, Mount> })[KEY] ??= new Map<string, Mount>());

export async function referencePaths({
  routePattern,
}: {
  routePattern: string;
}): Promise<{ params: { reference: string | undefined } }[]> {
  const routes = (await mounts.get(routePattern)?.routes()) ?? [];
  return routes.map((route) => ({ params: { reference: route.slice(1, -1) || undefined } }));
}

export function localsAt(routePattern: string, path: string | undefined): Promise<PageLocals> | undefined {
  return mounts.get(routePattern)?.localsOf(path ? `/${path.replace(/\/$/, '')}/` : '/');
}
