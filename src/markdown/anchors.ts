import GithubSlugger from 'github-slugger';
import type { Heading, Root } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { findNodes } from './nodes.ts';

const ATTRIBUTE = /(?:#[^\s{}]+|\.[A-Za-z_][\w-]*|[\w-]+=(?:"[^"{}]*"|[^\s{}"]+))/.source;

/** A heading may name its own anchor, among other attributes: `## Title {#id .wide}`. */
export const OWN_ID = new RegExp(
  String.raw` ?\{:? ?(?=(?:[^{}#]* )?#([^\s{}]+)|\.)${ATTRIBUTE}(?: +${ATTRIBUTE})* ?\} ?$`,
);

/** Gives a function from a heading's words to its id. It must be given one page's headings, in order. */
export function createHeadingNamer(): (words: string) => string {
  const slugger = new GithubSlugger();
  return (words) => OWN_ID.exec(words)?.[1] ?? (slugger.slug(words.trim()) || slugger.slug('section'));
}

export function headingIds(tree: Root): Map<Heading, string> {
  const idOf = createHeadingNamer();
  return new Map(
    findNodes(tree, 'heading').map(({ node }) => [node, idOf(toString(node, { includeHtml: false }))]),
  );
}

/** Every anchor of a page: its headings, and the `id` or `name` of its HTML. */
export function anchorsOf(tree: Root): Set<string> {
  const named = findNodes(tree, 'html').flatMap(({ node }) =>
    [
      ...node.value
        .replace(/<!--[^]*?(-->|$)/g, '')
        .matchAll(/<(?:a\s[^<>]*?(?<![\w-])name|[a-z]\w*\s[^<>]*?(?<![\w-])id)\s*=\s*["']?([^\s"'<>]+)/gi),
    ].map((found) => found[1] ?? ''),
  );
  return new Set([...headingIds(tree).values(), ...named]);
}
