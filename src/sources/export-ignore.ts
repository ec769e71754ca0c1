import { posix } from 'node:path';
import { couldHoldReference, isWithin } from './relevance.ts';
import { type Gap, isIgnoredName } from './source.ts';

const EVERY_PAGE = /^[*/]+\.(mdx?|markdown)$/i;
const PAGE_OR_METADATA = /\.(mdx?|markdown|json)$/i;
/** Each rule costs a look at every path. */
const MOST_RULES = 20;

/**
 * What the `.gitattributes` of a folder kept out of an archive, where that may be part of the reference:
 * `/docs export-ignore` or `*.md export-ignore`, but not `/tests export-ignore`.
 */
export function exportIgnored(folder: string, attributes: string, paths: string[], named: string[]): Gap[] {
  const patterns = attributes.split('\n').flatMap((line) => {
    const [pattern = '', ...set] = line.trim().split(/\s+/);
    return set.includes('export-ignore') && !pattern.startsWith('#') ? [pattern] : [];
  });
  return patterns
    .map((pattern) => posix.join(folder, pattern.replace(/^\/|\/\*{0,2}$/g, '')))
    .filter((path) => mayBeReference(path, named))
    .slice(0, MOST_RULES)
    .filter((path) => !paths.some((kept) => isWithin(path, kept)))
    .map((path) => ({
      id: 'skipped-file',
      path,
      message: '.gitattributes marks this export-ignore, so the archive lacks any pages or metadata in it.',
      hint: 'Use --clone, which fetches every file.',
    }));
}

function mayBeReference(path: string, named: string[]): boolean {
  if (path.split('/').some(isIgnoredName)) return false;
  if (EVERY_PAGE.test(path)) return true;
  const isOtherFile = posix.extname(path) !== '' && !PAGE_OR_METADATA.test(path);
  return !isOtherFile && couldHoldReference(path, named);
}
