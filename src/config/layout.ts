import { posix } from 'node:path';
import { unique } from '../text/data.ts';
import type { Options } from './options.ts';

/** Where the first source keeps each part. An absent part is looked for; an empty list means none. */
export interface LayoutPaths {
  pages?: string[];
  guides?: string[];
  metadata?: string[];
}

export function layoutPaths(layout: NonNullable<Options['layout']>): LayoutPaths {
  const paths: LayoutPaths = {};
  for (const part of ['pages', 'guides', 'metadata'] as const) {
    if (layout[part] !== undefined) paths[part] = unique([layout[part]].flat().map(innerPath));
  }
  return paths;
}

/** A path within a source, as the source lists it: forward slashes, none at the end, `''` for the root. */
export function innerPath(written: string): string {
  const path = posix.normalize(written.replaceAll('\\', '/')).replace(/\/$/, '');
  return path === '.' ? '' : path;
}

export function staysInside(written: string): boolean {
  const isAbsolute = /^([\\/]|[a-z]:[\\/])/i.test(written);
  return !isAbsolute && innerPath(written).split('/')[0] !== '..';
}
