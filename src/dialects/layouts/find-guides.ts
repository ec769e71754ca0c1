import { posix } from 'node:path';
import { MARKDOWN, segment } from '../../model/urls.ts';
import { folderOf } from '../../sources/source.ts';
import { unique } from '../../text/data.ts';
import { filesBelow, type GuidePlace, type PagePlace } from './layout.ts';

const DOCS_FOLDER = /^(docs?|documentation|content|wiki|manual)$/i;
const GUIDE_FOLDERS = ['docs', 'topics', 'guides', 'doc', 'documentation'];

/** The folder of documentation around the commands' pages, and such folders beside them. */
export function guideFolders(paths: string[], pages: PagePlace[], partial: boolean): string[] {
  const [first] = pages;
  const inside = first?.folder ?? folderOf(first?.pages[0] ?? '');
  const parts = inside.split('/');
  const around = parts.findLastIndex((part) => DOCS_FOLDER.test(part));
  // All the rest of a larger site is not the reference's to publish.
  if (around !== -1 && !partial) return [parts.slice(0, around + 1).join('/')];
  const parent = first?.folder === undefined ? inside : folderOf(inside);
  const hasPages = (folder: string): boolean => filesBelow(paths, folder).some((path) => MARKDOWN.test(path));
  const beside = GUIDE_FOLDERS.map((name) => posix.join(parent, name)).filter(hasPages);
  return beside.length > 0 || partial ? beside : GUIDE_FOLDERS.filter(hasPages);
}

/** `named` are folders or files. What is a command's page is no guide. */
export function guidePlaces(paths: string[], named: string[], pages: PagePlace[]): GuidePlace[] {
  const taken = new Set(pages.flatMap((place) => place.pages));
  return unique(named).map((path, index) => {
    const isFile = MARKDOWN.test(path);
    const folder = isFile ? folderOf(path) : path;
    const own = (isFile ? [path] : filesBelow(paths, folder)).filter(
      (file) => MARKDOWN.test(file) && !taken.has(file),
    );
    own.forEach((file) => taken.add(file));
    const name = posix.basename(folder);
    const keepsName = index > 0 && !isFile && name !== '' && name !== 'docs';
    const route = name === 'topics' ? '/topics/' : `/docs/${keepsName ? `${segment(name)}/` : ''}`;
    return { folder, route, pages: own };
  });
}
