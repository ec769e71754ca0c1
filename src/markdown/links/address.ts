import { posix } from 'node:path';
import type { Command } from '../../model/command.ts';
import type { Problem } from '../../model/diagnostic.ts';
import { decodePath } from '../../model/urls.ts';
import type { Asset } from './assets.ts';

/** A link's address within the site, in its parts. Only `path` is decoded. */
export interface Address {
  url: string;
  path: string;
  /** With its `?`. */
  query: string;
  fragment: string;
}

/** The page that holds a link. */
export interface LinkFrom {
  /** Its path in the source. */
  path: string;
  route: string;
  command?: Command;
}

export interface Resolution {
  /** Absent if the link must become plain text. */
  href?: string;
  route?: string;
  asset?: Asset;
  problem?: Omit<Problem, 'file'>;
}

export function parseLink(url: string): Address {
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?#?(.*)$/s.exec(url) ?? [];
  return { url, path: decodePath(path), query, fragment };
}

/**
 * What a path can mean, from the source's root: beside the file, as on GitHub; beside the page's URL,
 * as in a browser; or from the root, as in Hugo's `relref`. None may climb out of the source.
 */
export function candidatesOf(path: string, from: LinkFrom): string[] {
  if (path === '') return [from.route];
  const folders = path.startsWith('/')
    ? ['']
    : [posix.dirname(from.path), from.route.slice(1), posix.dirname(from.route).slice(1), ''];
  const joined = folders.map((folder) => posix.join('.', folder, path));
  return joined
    .filter((candidate) => !/^\.\.(\/|$)/.test(candidate))
    .map((candidate) => `/${candidate.replace(/^\.(\/|$)/, '')}`);
}

/** Escapes what would end a link in Markdown or HTML, and leaves the rest as written. */
export function encodeSuffix(text: string): string {
  return text.replace(
    /[\s()<>"'\\]/g,
    (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
