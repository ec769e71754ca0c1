import type { Root, RootContent } from 'mdast';
import { COMMENT } from '../../markdown/allowed-html.ts';
import { findNodes } from '../../markdown/nodes.ts';

/** A quote opens a value only after `=`. */
const TAG = /<\/?[a-z](?:=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])|[^>=])*>/.source;
/** Such as `<?php ?>` and `<!DOCTYPE html>`. */
const OTHER_MARKUP = /<(?:\?|!(?!--)|\/(?![a-z]))[^>]*>/.source;
const MARKUP = new RegExp(`${COMMENT.source}|${TAG}|${OTHER_MARKUP}|(?<unfinished><[a-z!?/])`, 'gi');

/** Closes the tags that pages leave open, where HTML's own rules would let them swallow the rest. */
export function closeOpenTags(tree: Root): void {
  for (const { node } of findNodes(tree, 'html')) {
    node.value = finished(node.value).replace(
      /<a\s+(?:name|id)=("[^"<>]*"|[\w-]+)\s*\/?>(?!<\/a>)/gi,
      '<a id=$1></a>',
    );
  }
  // Each open fold, by the block that it starts in.
  const open: RootContent[] = [];
  for (const { node, block } of findNodes(tree, 'html')) {
    for (const [, closing] of node.value.matchAll(/<(\/?)details[\s>]/gi)) {
      if (closing) open.pop();
      else open.push(block);
    }
  }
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
  for (const { index, groups } of html.matchAll(MARKUP)) {
    if (groups?.unfinished === undefined) continue;
    if (html.startsWith('<!--', index)) return `${html} -->`;
    return html.slice(0, index) + html.slice(index).replaceAll('<', '&lt;');
  }
  return html;
}
