import { commandName } from '../../model/command.ts';
import { type Data, textOf } from '../../text/data.ts';
import { attempt, type Problem, type Report } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { slugOf } from '../../model/urls.ts';
import type { Source } from '../../sources/source.ts';
import type { Layer } from '../layer.ts';
import type { Layout } from '../layouts/detect.ts';
import { metadataIn } from '../spellings/front-matter.ts';
import { readDocument } from './read-document.ts';

/** With a title, any of these makes a page define a command of its own. */
const DEFINING_KEYS = ['group', 'arguments', 'arity', 'syntax_fmt', 'since'];

/** Reads `<slug>.md` or `<slug>/index.md`, in any letter case, after the layer's JSON. */
export function readCommandPages(
  source: Source,
  { pages: folder }: Layout,
  layer: Layer,
  report: Report,
): void {
  if (folder === undefined) return;
  const names = new Map([...layer.entries.keys()].map((name) => [slugOf(name), name]));
  for (const path of source.paths.filter((candidate) => candidate.startsWith(folder))) {
    const stem = /^([^/]+?)(?:\/_?index)?\.md$/i.exec(path.slice(folder.length))?.[1];
    if (stem === undefined) continue;
    let slug = slugOf(stem.normalize());
    const page = attempt(report, () => readDocument(source, path));
    if (!page) layer.unreadable.push(slug);
    else if (slug === '_index') layer.title = textOf(page.frontMatter.title);
    else if (slug !== 'readme' || names.has(slug)) {
      const name = names.get(slug) ?? definedName(page.frontMatter, slug);
      slug = name === undefined ? slug : slugOf(name);
      const first = layer.pages.get(slug);
      if (first) {
        report(duplicatePage(page, first, `"${slug}"`));
        continue;
      }
      layer.pages.set(slug, page);
      if (name !== undefined) addPageMetadata(name, page, layer);
    }
  }
}

export function duplicatePage({ file }: Document, first: Document, what: string): Problem {
  const message = `This page and ${first.file} are both for ${what}.`;
  return { id: 'duplicate-page', file, line: 1, message, hint: 'Remove or rename one of them.' };
}

function definedName(frontMatter: Data, slug: string): string | undefined {
  const title = commandName(textOf(frontMatter.title) ?? '');
  if (title === '' || !DEFINING_KEYS.some((key) => key in frontMatter)) return undefined;
  // A title that is not the file's name is a heading, unless the page is plainly a command's.
  return slugOf(title) === slug || 'syntax_fmt' in frontMatter || 'arguments' in frontMatter
    ? title
    : undefined;
}

/** The layer's own JSON wins over a page's front matter. */
function addPageMetadata(name: string, page: Document, layer: Layer): void {
  const entry = layer.entries.get(name) ?? { metadata: {}, origin: { file: page.file, line: 1 } };
  layer.entries.set(name, { ...entry, metadata: { ...metadataIn(page.frontMatter), ...entry.metadata } });
}
