import { posix } from 'node:path';
import type { Passage } from '../../model/document.ts';
import { foldersAbove } from '../links/address.ts';
import { scanMdx } from '../mdx/scan.ts';
import { findTags } from '../shortcodes/tags.ts';
import { findSnippets } from './snippets.ts';
import type { Inclusion } from './inclusion.ts';

/** A text, with the files that it and they include. They travel with it, so its hash covers them. */
export interface Including extends Passage {
  included?: Passage[];
}

const PARTIAL = /\.mdx?$/i;
const RAW = /^!*raw-loader!|\?raw$/;

/** Hugo's `embed-md`, the snippets of VitePress and MkDocs, and each use of a Markdown file that MDX imports as a component. */
export function findInclusions(passage: Passage): Inclusion[] {
  const all = [...findEmbeds(passage), ...findSnippets(passage), ...findPartials(passage)];
  return all.sort((a, b) => a.start - b.start);
}

function findEmbeds({ text, path }: Passage): Inclusion[] {
  return (text.includes('embed-md') ? findTags(text) : [])
    .filter(({ name, closing }) => name === 'embed-md' && !closing)
    .map(({ start, end, positional, named }) => {
      const name = positional[0] ?? [...named.values()][0] ?? '';
      const candidates = [...above(path, 'content/embeds', name), ...above(path, 'embeds', name)];
      return { start, end, name, candidates };
    });
}

function findPartials({ text, path }: Passage): Inclusion[] {
  if (!/\.mdx?['"]/.test(text) || !text.includes('import')) return [];
  const { elements, imports } = scanMdx(text, path);
  return elements.flatMap(({ name: component, start, end, close }) => {
    const name = imports.get(component) ?? '';
    return PARTIAL.test(name) && !RAW.test(name)
      ? [{ start, end: close?.end ?? end, name, candidates: importCandidates(name, path) }]
      : [];
  });
}

/** For each file that a text needs, the paths that it may have. */
export function neededFiles(passage: Passage): string[][] {
  const { text, path } = passage;
  const imports = /raw-loader!|\?raw['"]/.test(text) ? [...scanMdx(text, path).imports.values()] : [];
  return [
    ...findInclusions(passage).map(({ candidates }) => candidates),
    ...imports.filter((name) => RAW.test(name)).map((name) => importCandidates(name, path)),
  ];
}

/** A file that a page imports as text, to show as code. */
export function importedFile(specifier: string, { path, included = [] }: Including): Passage | undefined {
  const candidates = RAW.test(specifier) ? importCandidates(specifier, path) : [];
  return candidates.map((wanted) => included.find((file) => file.path === wanted)).find(Boolean);
}

function importCandidates(specifier: string, from: string): string[] {
  const name = specifier.replace(RAW, '');
  if (name.startsWith('.')) return [posix.join(posix.dirname(from), name)];
  // An alias stands for the site's folder or its `src`, which lie somewhere above the page.
  const rest = name.replace(/^(@site|[@~])?\//, '');
  return [...above(from, '', rest), ...above(from, 'src', rest)];
}

/** `folder/name` in each folder above a file, nearest first. */
function above(path: string, folder: string, name: string): string[] {
  return foldersAbove(path).map((parent) => posix.join(parent, folder, name));
}
