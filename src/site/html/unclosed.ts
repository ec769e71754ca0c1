import type { Root, RootContent } from 'mdast';
import { COMMENT } from '../../markdown/allowed-html.ts';
import { findNodes } from '../../markdown/nodes.ts';
import { matchAt } from '../../text/data.ts';

/** How a tag, a comment or a declaration opens. */
export const OPENS_MARKUP = /<[a-z!?/]/i;
/** A quote opens a value only after `=`. */
const TAG = /<\/?[a-z](?:=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])|[^>=])*>/.source;
/** Such as `<?php ?>` and `<!DOCTYPE html>`. */
const OTHER_MARKUP = /<(?:\?|!(?!--)|\/(?![a-z]))[^>]*>/.source;
const WHOLE_MARKUP = new RegExp(`${COMMENT.source}|${TAG}|${OTHER_MARKUP}`, 'iy');
/** `<a name="x">` with no end tag after it. */
const OPEN_ANCHOR = /<a\s+(?:name|id)=("[^"<>]*"|[\w-]+)\s*\/?>(?!<\/a>)/gi;
const FOLD_TAG = /<\/?details[\s>]/gi;

/** One piece of HTML with its open ends closed, where HTML's own rules would let them swallow the rest of the page. */
export function withTagsClosed(html: string): string {
  return finished(html).replace(OPEN_ANCHOR, '<a id=$1></a>');
}

/** Adds `place` to `open` for each fold that a piece of HTML opens, and takes one off for each that it closes. */
export function followFolds<Place>(html: string, place: Place, open: Place[]): void {
  for (const tag of html.match(FOLD_TAG) ?? []) {
    if (tag.startsWith('</')) open.pop();
    else open.push(place);
  }
}

export function closeFolds(tree: Root): void {
  // Each open fold, by the block that it starts in.
  const open: RootContent[] = [];
  for (const { node, block } of findNodes(tree, 'html')) followFolds(withTagsClosed(node.value), block, open);
  // A fold that is never closed ends at the next fold or section.
  for (const block of open.reverse()) {
    const start = tree.children.indexOf(block);
    const next = tree.children.findIndex((node, index) => index > start && endsFold(node));
    if (next !== -1) tree.children.splice(next, 0, { type: 'html', value: '</details>' });
  }
}

function endsFold(node: RootContent): boolean {
  if (node.type === 'heading') return node.depth <= 2;
  return node.type === 'html' && /^\s*<details/i.test(node.value);
}

/** HTML that breaks off in a comment has that closed. One that breaks off in a tag, as `<div title="a` does, shows it as text. */
function finished(html: string): string {
  let at = html.indexOf('<');
  while (at !== -1) {
    const whole = matchAt(WHOLE_MARKUP, html, at)?.[0];
    if (whole === undefined && OPENS_MARKUP.test(html.slice(at, at + 2))) {
      if (html.startsWith('<!--', at)) return `${html} -->`;
      return html.slice(0, at) + html.slice(at).replaceAll('<', '&lt;');
    }
    at = html.indexOf('<', at + (whole?.length ?? 1));
  }
  return html;
}
