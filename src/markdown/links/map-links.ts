import { applyEdits } from '../edits.ts';
import { LONG_HTML, paragraphsWith } from '../glance.ts';
import { findNodes } from '../nodes.ts';
import { parseMarkdown } from '../parse.ts';
import { readdress } from './link-edits.ts';

const PLAIN_LINK = /\[((?:[^[\]`\\|\n]|`[^[\]`|\n]*`)*)\]\(([\w/.#:@%+=?~-]+)\)/g;
/** What every link and image has, unless a definition gives its address. */
const LINK = '](';
/** A definition or a formula. */
const NEEDS_PARSER = /\]:|\$\$/;
const PLAIN_CODE = /(?<!`)`[^`[\]\n]+`(?!`)/g;
/** Other code, HTML, an escape or an indent. */
const MAY_HIDE_A_LINK = /[`<\\\t]| {4}/;

/** Changes the address of every link and image, and nothing else. */
export function mapLinks(text: string, map: (href: string) => string): string {
  if (!/\][(:]/.test(text)) return text;
  if (hasOnlyPlainLinks(text))
    return text.replace(PLAIN_LINK, (_, label: string, href: string) => `[${label}](${map(href)})`);
  const links = findNodes(parseMarkdown(text), 'link', 'image', 'definition');
  const moved = links.filter(({ node }) => map(node.url) !== node.url);
  return applyEdits(
    text,
    moved.map((found) => readdress(found, text, map(found.node.url))),
  );
}

/** Most pages have no link that code, HTML or an escape could hide, and then need no parsing. */
function hasOnlyPlainLinks(text: string): boolean {
  if (NEEDS_PARSER.test(text) || LONG_HTML.test(text)) return false;
  const hasOnlyPlain = (paragraph: string): boolean =>
    !paragraph.replace(PLAIN_LINK, '').includes(LINK) &&
    !MAY_HIDE_A_LINK.test(paragraph.replace(PLAIN_CODE, 'code'));
  return paragraphsWith(LINK, text)?.every(hasOnlyPlain) ?? false;
}
