// What the reference must know of the Astro project that it is in.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, IntegrationResolvedRoute } from 'astro';
import { fileOf } from '../model/urls.ts';
import type { LoadedSite } from '../preview/read-site.ts';
import type { Page } from '../site/page-data.ts';

export interface Project {
  config: AstroConfig;
  routes: IntegrationResolvedRoute[];
  /** The path of the reference within the site, such as `/reference/`. */
  mount: string;
}

/** Whether Astro renders a page. If not, the compiled components do. */
export function isRouted(project: Project, { settings }: LoadedSite, { route }: Page): boolean {
  const { build, trailingSlash } = project.config;
  // Our links end in a slash, so Astro's pages must too.
  const keepsSlash = route.endsWith('/') && build.format === 'directory' && trailingSlash !== 'never';
  if (!keepsSlash || settings.offline || isTheirs(project, fileOf(route))) return false;
  // An on-demand route has no list of its pages, so it would answer for ours.
  return routesAt(project, fileOf(route)).every(({ isPrerendered }) => isPrerendered);
}

/** A host serves a file before it asks the server, so one of ours would hide such a page of theirs. */
export function isTheirsOnDemand(project: Project, file: string): boolean {
  return routesAt(project, file).some(({ params, isPrerendered }) => params.length === 0 && !isPrerendered);
}

/** Whether the project has a page, an endpoint or a public file at the very address of a file of ours. */
export function isTheirs(project: Project, file: string): boolean {
  return (
    routesAt(project, file).some(({ params }) => params.length === 0) ||
    existsSync(join(fileURLToPath(project.config.publicDir), project.mount, file))
  );
}

function routesAt({ routes, mount }: Project, file: string): IntegrationResolvedRoute[] {
  const address = (mount + file).replace(/\/index\.html$/, '/');
  const spellings = [address, address.replace(/(?<=.)\/$/, '')];
  return routes.filter(({ patternRegex }) => spellings.some((one) => patternRegex.test(one)));
}
