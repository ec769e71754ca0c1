import { pathToFileURL } from 'node:url';
import { packagePath } from '../../system/paths.ts';
import type { PageLocals } from '../page-data.ts';

type Render = (locals: PageLocals) => Promise<string>;

let compiled: Promise<{ renderPage: Render }> | undefined;

/** Hands a page to the Astro components, as they were compiled with the package. */
export async function renderPage(locals: PageLocals): Promise<string> {
  compiled ??= import(pathToFileURL(packagePath('lib/site/entry.mjs')).href) as Promise<{
    renderPage: Render;
  }>;
  return (await compiled).renderPage(locals);
}
