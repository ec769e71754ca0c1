import { posix } from 'node:path';
import type { Report } from '../../model/diagnostic.ts';
import { MARKDOWN } from '../../model/urls.ts';
import type { Source } from '../../sources/source.ts';
import { plural } from '../../text/data.ts';
import type { SourceFile } from '../finder/candidate.ts';
import { type PagePlace, privatePart } from '../layouts/layout.ts';
import { CATEGORY_FILE } from './group-folders.ts';

/** Files that could hold a command's text or metadata, in a format that is not read. */
const UNREAD_TEXT =
  /\.(rst|adoc|asciidoc|txt|text|html?|org|textile|wiki|mediawiki|pod|tex|docx?|mdoc|json5?|ya?ml|toml|md\.\w+)$|(^|\/)[^./]+$/i;
const BUILD_FILE = /(^|\/)(CMakeLists\.txt|Makefile|BUILD|LICEN[CS]E|OWNERS|_meta\.\w+|meta\.json)$/;

/** Warns of what lies in a folder of pages and was not opened, unless one of the `files` refers to it. */
export function reportUnusedFiles(
  source: Source,
  place: PagePlace,
  files: SourceFile[],
  report: Report,
): void {
  const opened = new Set(files.map(({ page }) => page.path));
  const held = place.pages
    .filter((path) => !opened.has(path))
    .flatMap((path) => privatePart(path, place.folder) ?? []);
  const isMentioned = (path: string): boolean =>
    files.some(({ page }) => page.text.includes(posix.basename(path)));
  for (const [path, pages] of Map.groupBy(held, (part) => part)) {
    if (MARKDOWN.test(path) && isMentioned(path)) continue;
    const what = MARKDOWN.test(path)
      ? 'this page is'
      : `its ${plural(pages.length, 'page')} ${pages.length > 1 ? 'are' : 'is'}`;
    const message = `The name starts with _, so ${what} left out, as site generators leave such files out.`;
    report({
      id: 'unused-file',
      file: source.describe(path),
      message,
      hint: 'To publish it, take the _ off.',
    });
  }
  for (const path of place.others) {
    if (!UNREAD_TEXT.test(path) || CATEGORY_FILE.test(path) || BUILD_FILE.test(path) || isMentioned(path))
      continue;
    report({
      id: 'unused-file',
      file: source.describe(path),
      message: 'This file lies among the pages of commands, and was not used.',
      hint: 'A page is a .md or .mdx file. Name a file of metadata with the config key layout.metadata.',
    });
  }
}
