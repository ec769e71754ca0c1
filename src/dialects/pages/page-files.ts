import { posix } from 'node:path';
import { attempt, type Report } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { MARKDOWN, slugOf } from '../../model/urls.ts';
import type { Source } from '../../sources/source.ts';
import { plural } from '../../text/data.ts';
import type { Layer } from '../layer.ts';
import { INDEX_FILE, type PagePlace, privatePart, stemOf } from '../layouts/layout.ts';
import { CATEGORY_FILE } from './group-folders.ts';
import { identify, type Identity, titlesOf } from './identify.ts';
import type { KnownCommands } from './names.ts';
import { readDocument } from './read-document.ts';

/** A Markdown file among the commands, and what it is about. */
export interface PageFile extends Identity {
  page: Document;
  /** Its path in the folder of pages, less its ending and a final `/index`. */
  stem: string;
  /** It stands for the folder of pages, or for a group's folder. */
  isIndex: boolean;
}

/** Files that could hold a command's text or metadata, in a format that is not read. */
const UNREAD_TEXT =
  /\.(rst|adoc|asciidoc|txt|text|html?|org|textile|wiki|mediawiki|pod|tex|docx?|mdoc|json5?|ya?ml|toml|md\.\w+)$|(^|\/)[^./]+$/i;
const BUILD_FILE = /(^|\/)(CMakeLists\.txt|Makefile|BUILD|LICEN[CS]E|OWNERS|_meta\.\w+|meta\.json)$/;

export function readPageFiles(
  source: Source,
  place: PagePlace,
  known: KnownCommands,
  layer: Layer,
  report: Report,
): PageFile[] {
  const stems = new Map(place.pages.map((path) => [path, stemOf(path, place.folder)]));
  const folders = new Set([...stems.values()].map((stem) => posix.dirname(stem)));
  const held: string[] = [];
  const files: PageFile[] = [];
  for (const [path, stem] of stems) {
    const hidden = known.find(stem) === undefined ? privatePart(path, place.folder) : undefined;
    const page = hidden === undefined ? attempt(report, () => readDocument(source, path)) : undefined;
    if (hidden !== undefined) held.push(hidden);
    else if (!page) layer.unreadable.push(slugOf(known.find(stem) ?? posix.basename(stem).normalize()));
    if (!page) continue;
    const identity = identify(page, stem, known);
    const standsForFolder = INDEX_FILE.test(path) && (stem === '' || folders.has(stem));
    // `set/index.md` may be titled "Sets", and lie beside the commands for sets.
    const isTitledAsGroup = standsForFolder && titlesOf(page).some((title) => /\p{Ll}/u.test(title));
    const name = isTitledAsGroup ? undefined : identity.name;
    files.push({ ...identity, name, page, stem, isIndex: standsForFolder && name === undefined });
  }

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
  return files;
}
