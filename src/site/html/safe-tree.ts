// Finished Markdown to a tree of HTML that holds only what a source may use.
import type { Root } from 'hast';
import { defaultSchema, sanitize, type Schema } from 'hast-util-sanitize';
import { ALLOWED_SCHEMES, ALLOWED_TAGS } from '../../markdown/allowed-html.ts';
import type { Confirmation } from '../../model/finished.ts';
import { spellOutCode } from './markup-in-code.ts';
import { unsafeTree } from './to-hast.ts';

/** These only style or group what they hold, which stays. */
const UNWRAPPED = ['colgroup', 'font', 'nobr', 'note', 'picture'];

/** A browser reads `2px` as 2, and ignores a span that starts with no number. */
const NUMBER = /^\s*\+?\d/;

const SCHEMA: Schema = {
  ...defaultSchema,
  // Ids stay as written, so that links to them work. Our scripts look nothing up by a global name.
  clobber: [],
  protocols: { href: ALLOWED_SCHEMES, src: ['http', 'https'] },
  tagNames: [...[...ALLOWED_TAGS].filter((tag) => !UNWRAPPED.includes(tag)), 'input', 'section'],
  attributes: {
    '*': ['id', 'title', 'align', ['colSpan', NUMBER], ['rowSpan', NUMBER], 'start', 'open'],
    a: ['href', 'name'],
    img: ['src', 'alt', 'width', 'height'],
    code: [['className', /^language-./]],
    div: ['dataTabs'],
    input: ['checked'],
    li: ['value'],
    ol: ['reversed', 'type'],
  },
};

export function safeTree(markdown: string, confirmed: Confirmation[] = []): Root {
  const tree = sanitize(unsafeTree(markdown, confirmed), SCHEMA) as Root;
  if (/<pre/i.test(markdown)) spellOutCode(tree);
  return tree;
}
