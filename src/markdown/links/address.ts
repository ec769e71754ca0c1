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

/** Docusaurus's name for the site's folder, which lies somewhere above the page. */
const SITE_FOLDER = /^@site\//;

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
  const joined = foldersFor(path, from).map((folder) =>
    posix.join('.', folder, path.replace(SITE_FOLDER, '')),
  );
  return joined
    .filter((candidate) => !/^\.\.(\/|$)/.test(candidate))
    .map((candidate) => `/${candidate.replace(/^\.(\/|$)/, '')}`);
}

function foldersFor(path: string, from: LinkFrom): string[] {
  if (SITE_FOLDER.test(path)) return foldersAbove(from.path);
  if (path.startsWith('/')) return [''];
  return [posix.dirname(from.path), from.route.slice(1), posix.dirname(from.route).slice(1), ''];
}

/** Each folder above a file, nearest first. The last is the source's root, `''`. */
export function foldersAbove(path: string): string[] {
  const parts = path.split('/');
  return parts.map((_, index) => parts.slice(0, -1 - index).join('/'));
}

/** Where a site above the page keeps a file that it serves from its root: `/a.pdf` may be `/website/static/a.pdf`. */
export function staticCandidatesOf(path: string, from: LinkFrom): string[] {
  if (!path.startsWith('/')) return [];
  return foldersAbove(from.path).flatMap((folder) =>
    ['static', 'public'].map((served) => posix.join('/', folder, served, path)),
  );
}

/** Escapes what would end a link in Markdown or HTML, and leaves the rest as written. */
export function encodeSuffix(text: string): string {
  return text.replace(
    /[\s()<>"'\\]/g,
    (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
