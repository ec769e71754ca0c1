import { posix } from 'node:path';
import type { Command } from '../../model/command.ts';
import { routes, withoutCase } from '../../model/urls.ts';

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
  const exactly = new Map(assets.map((path) => [`/${path.normalize()}`, path]));
  const inAnyCase = Map.groupBy(assets, (path) => withoutCase(`/${path}`));
  const byName = Map.groupBy(assets, (path) => withoutCase(posix.basename(path)));
  const at = (address: string): string | undefined =>
    exactly.get(address.normalize()) ?? inAnyCase.get(withoutCase(address))?.at(-1);
  /** `Flow.png` beside `flow.png` is published as `Flow~1.png`, since some disks cannot hold both. */
  const publishedAs = (path: string): string => {
    const alike = inAnyCase.get(withoutCase(`/${path}`)) ?? [];
    return path === alike.at(-1) ? path : path.replace(ASSET, `~${alike.indexOf(path) + 1}$&`);
  };
  return (candidates, command) => {
    const [first = ''] = candidates;
    // Pages get moved without their images; a name that only one image has is still plain.
    const sameName = byName.get(withoutCase(posix.basename(first))) ?? [];
    const moved =
      sameName.length === 1 && /\.(png|jpe?g|gif|webp|avif|svg)$/i.test(first) ? sameName[0] : undefined;
    const path = candidates.map((address) => at(address) ?? at(`/static${address}`)).find(Boolean) ?? moved;
    if (path === undefined) return undefined;
    const published = publishedAs(path);
    // A command's files go beside its page, where the Markdown output can carry them too.
    const beside =
      command &&
      routes.command(command.slug) + published.replace(/^(content\/)?commands\//, '').replaceAll('/', '-');
    return { path, route: beside ?? routes.file(published) };
  };
}
