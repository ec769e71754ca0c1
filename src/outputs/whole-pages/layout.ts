import { posix } from 'node:path';
import { segment } from '../../model/urls.ts';
import { freeName } from '../free-name.ts';
import type { Page } from './pages.ts';

/**
 * The folder of each route, with a final slash. None lies inside another: Hugo takes all that is below an
 * `index.md` for that page's files, and Docusaurus skips Hugo's `_index.md`.
 */
export function foldersOf(routes: string[]): Map<string, string> {
  const wanted = routes.map((route) => ({ route, names: route.split('/').filter(Boolean).map(plainName) }));
  const parents = new Set(
    wanted.flatMap(({ names }) => names.map((_, end) => names.slice(0, end).join('/'))),
  );
  const taken = new Set([...parents].map((path) => `${path}/`));
  return new Map(
    wanted.map(({ route, names }) => {
      const leaf = parents.has(names.join('/')) ? [...names, 'overview'] : names;
      return [route, freeName(leaf.join('/'), '/', taken)];
    }),
  );
}

/** The name that each of a page's assets has beside it, by its route on the site. */
export function assetNamesOf({ assets, diagram }: Page): Map<string, string> {
  const taken = new Set(diagram ? [diagram.name] : []);
  return new Map(
    assets.map(({ path, route }) => {
      const { name, ext } = posix.parse(path);
      return [route, freeName(plainName(name), ext.toLowerCase(), taken)];
    }),
  );
}

/** Docusaurus skips a name that starts with `_`, and a link to a name with a dot can be taken for a link to a file. */
function plainName(name: string): string {
  return segment(name.replaceAll('.', '-').replace(/^[^\p{L}\p{N}]+/u, ''));
}
