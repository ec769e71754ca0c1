import { posix } from 'node:path';
import { type Data, textOf, unique } from '../../text/data.ts';

/** `01-` in `01-setup`. As in Docusaurus, a date or a version such as `7.0-notes` has none. */
const NUMBER_PREFIX = /^(\d+) *[-_.]+ *(?=[^-_.\s\d])/;

/** The number that orders a file among its siblings: 1 for `01-setup`. */
export function numberPrefixOf(name: string): number | undefined {
  const digits = NUMBER_PREFIX.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function withoutNumberPrefixes(path: string): string {
  return path
    .split('/')
    .map((name) => name.replace(NUMBER_PREFIX, ''))
    .join('/');
}

/**
 * The other addresses that a site generator may give the page at `path`, within the docs at `root`.
 * `/docs/02-ops/01-setup` is also `/docs/ops/setup`, and with `slug: /start` it is `/docs/start`.
 */
export function publishedNames(path: string, root: string, { slug, id }: Data): string[] {
  const name = textOf(slug ?? id);
  const names = [path, withoutNumberPrefixes(path)].flatMap((each) => {
    if (name === undefined) return [each];
    return [each, posix.join(name.startsWith('/') ? root : posix.dirname(each), name)];
  });
  return unique(names).filter((each) => each !== path);
}
