import { posix } from 'node:path';
import type { Command } from '../../model/command.ts';
import { routes } from '../../model/urls.ts';

/** Files that a page may show or offer. None of these types runs code on the site's origin. */
const ASSET = /\.(png|jpe?g|gif|webp|avif|svg|pdf|json|csv|txt)$/i;

/** A file of the source that the site republishes. */
export interface Asset {
  path: string;
  route: string;
}

export function isAssetPath(path: string): boolean {
  return ASSET.test(path);
}

/** Finds the file that an address means, given the paths that it could stand for. */
export function assetFinder(files: string[]): (candidates: string[], command?: Command) => Asset | undefined {
  const assets = files.filter(isAssetPath);
  const byPath = new Map(assets.map((path) => [`/${path.normalize().toLowerCase()}`, path]));
  const byName = Map.groupBy(assets, (path) => posix.basename(path).normalize().toLowerCase());
  return (candidates, command) => {
    const keys = candidates.map((path) => path.normalize().toLowerCase());
    // Pages get moved without their images; a name that only one image has is still plain.
    const sameName = byName.get(posix.basename(keys[0] ?? '')) ?? [];
    const moved =
      sameName.length === 1 && /\.(png|jpe?g|gif|webp|avif|svg)$/i.test(keys[0] ?? '')
        ? sameName[0]
        : undefined;
    const path = keys.map((key) => byPath.get(key) ?? byPath.get(`/static${key}`)).find(Boolean) ?? moved;
    if (path === undefined) return undefined;
    // A command's files go beside its page, where the Markdown output can carry them too.
    const beside =
      command &&
      routes.command(command.slug) + path.replace(/^(content\/)?commands\//, '').replaceAll('/', '-');
    return { path, route: beside ?? routes.file(path) };
  };
}
