// Vite bundles a route apart from the integration, so the two meet on the global object.
import type { PageLocals } from '../site/page-data.ts';

/** One reference, as its route sees it. */
export interface Mount {
  /** What the route's parameter has before a page's own route. It starts and ends with a slash. */
  prefix: string;
  /** The routes of the pages that Astro renders. */
  routes: () => Promise<string[]>;
  localsOf: (route: string) => Promise<PageLocals>;
}

const KEY = Symbol.for('cmdref.mounts');

/** By the pattern of each one's route. */
export const mounts = ((globalThis as { [KEY]?: Map<string, Mount> })[KEY] ??= new Map<string, Mount>());

type Params = Record<string, string | undefined>;

export async function referencePaths({
  routePattern,
}: {
  routePattern: string;
}): Promise<{ params: Params }[]> {
  const mount = mounts.get(routePattern);
  if (!mount) return [];
  const [, name = ''] = /\[\.\.\.(\w+)\]$/.exec(routePattern) ?? [];
  return (await mount.routes()).map((route) => ({
    params: { [name]: (mount.prefix + route.slice(1)).slice(1, -1) || undefined },
  }));
}

export function localsAt(routePattern: string, params: Params): Promise<PageLocals> | undefined {
  const [given] = Object.values(params);
  const path = given ? `/${given.replace(/\/$/, '')}/` : '/';
  const mount = mounts.get(routePattern);
  return mount?.localsOf(path.slice(mount.prefix.length - 1));
}
