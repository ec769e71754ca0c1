// The tags of one piece of HTML, read as a browser reads them.
import { allMatches, matchAt } from '../../text/data.ts';
import { COMMENT } from '../allowed-html.ts';

export interface Tag {
  /** In lower case. */
  name: string;
  isEnd: boolean;
  /** Where its `<` is in the piece, and where the text after its `>` starts. */
  offset: number;
  end: number;
}

/** How a tag, a comment or a declaration opens. */
export const OPENS_MARKUP = /<[a-z!?/]/i;
/** A quote opens a value only after `=`. */
const TAG = /<\/?[a-z](?:=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])|[^>=])*>/.source;
/** Such as `<?php ?>` and `<!DOCTYPE html>`. */
const OTHER_MARKUP = /<(?:\?|!(?!--)|\/(?![a-z]))[^>]*>/.source;
const WHOLE_MARKUP = new RegExp(`${COMMENT.source}|${TAG}|${OTHER_MARKUP}`, 'iy');
const ALL_MARKUP = new RegExp(WHOLE_MARKUP.source, 'gi');
const TAG_NAME = /^<\/?([a-z][^\s/>]*)/i;
/** `<a name="x">` with no end tag after it. */
const OPEN_ANCHOR = /<a\s+(?:name|id)=("[^"<>]*"|[\w-]+)\s*\/?>(?!<\/a>)/gi;

/** The piece must have been through `withTagsClosed`. A tag inside a comment or a quoted value is none. */
export function tagsIn(html: string): Tag[] {
  const tags: Tag[] = [];
  for (const { 0: markup, index } of allMatches(ALL_MARKUP, html)) {
    const name = TAG_NAME.exec(markup)?.[1];
    if (name)
      tags.push({
        name: name.toLowerCase(),
        isEnd: markup[1] === '/',
        offset: index,
        end: index + markup.length,
      });
  }
  return tags;
}

/** One piece of HTML with its open ends closed, where HTML's own rules would let them swallow the rest of the page. */
export function withTagsClosed(html: string): string {
  return finished(html).replace(OPEN_ANCHOR, '<a id=$1></a>');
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
