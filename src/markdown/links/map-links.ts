import { applyEdits } from '../edits.ts';
import { PLAIN_FENCE } from '../lines.ts';
import { findNodes } from '../nodes.ts';
import { parseMarkdown } from '../parse.ts';
import { readdress } from './link-edits.ts';

const PLAIN_LINK = /\[((?:[^[\]`\\|\n]|`[^[\]`|\n]*`)*)\]\(([\w/.#:@%+=?~-]+)\)/g;
/** A definition, a block of HTML, a formula, or a rarer kind of fence. */
const NEEDS_PARSER = /\]:|^[ \t>*+\d.)-]*<|\$\$|~~~/m;
const PLAIN_CODE = /(?<!`)`[^`[\]\n]+`(?!`)/g;
/** Other code, HTML, an escape or an indent. */
const MAY_HIDE_A_LINK = /[`<\\\t]| {4}/;

/** Changes the address of every link and image, and nothing else. */
export function mapLinks(text: string, map: (href: string) => string): string {
  if (hasOnlyPlainLinks(text))
    return text.replace(PLAIN_LINK, (_, label: string, href: string) => `[${label}](${map(href)})`);
  const links = /\][(:]/.test(text) ? findNodes(parseMarkdown(text), 'link', 'image', 'definition') : [];
  const moved = links.filter(({ node }) => map(node.url) !== node.url);
  return applyEdits(
    text,
    moved.map((found) => readdress(found, text, map(found.node.url))),
  );
}

/** Most pages have no link that code, HTML or an escape could hide, and then need no parsing. */
function hasOnlyPlainLinks(text: string): boolean {
  const hasLink = (part: string): boolean => part.includes('](');
  if (NEEDS_PARSER.test(text) || hasLink(text.replace(PLAIN_LINK, ''))) return false;
  const prose = text.replace(PLAIN_FENCE, (fence) => (hasLink(fence) ? fence : '\n'));
  if (prose.includes('```')) return false;
  const paragraphs = prose.split('\n\n').filter(hasLink);
  return paragraphs.every((paragraph) => !MAY_HIDE_A_LINK.test(paragraph.replace(PLAIN_CODE, 'code')));
}
