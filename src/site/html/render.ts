import type { ElementContent } from 'hast';
import type { Grammar } from '../../model/command.ts';
import type { Confirmation } from '../../model/finished.ts';
import type { Lender } from '../../model/explanation.ts';
import type { Support } from '../../model/support.ts';
import { once } from '../../text/data.ts';
import { escapeHtml } from '../../text/escape.ts';
import type { Body } from '../page-data.ts';
import { type Quotes, quotesIn } from './arguments/borrow.ts';
import { readCommandText } from './command-text.ts';
import { decorate } from './decorate.ts';
import { anchorFields } from './fields.ts';
import { passagesOf } from './passages.ts';
import { printHtml } from './print.ts';
import { safeTree } from './safe-tree.ts';
import { dropEmptyHeadings, sectionsOf } from './sections.ts';
import { headingRank, isElement } from './tree.ts';

/** What a page's text is joined with. */
interface AboutPage {
  confirmed?: Confirmation[];
  command?: Grammar;
  support?: Support[];
  lenders?: Lender[];
}

export interface HtmlRenderer {
  page: (markdown: string, about?: AboutPage) => Body;
  /** One line of Markdown, with no paragraph around it. */
  inline: (markdown: string) => string;
}

const HAS_MARKUP = /[`*_[<&\\~:]/;

/** Renders finished Markdown. `finalHref` gives each link its form on the site. */
export function createHtmlRenderer(finalHref: (href: string) => string, base = '/'): HtmlRenderer {
  // Several pages borrow from one, and each may bring its own copy of it.
  const lent = new Map<string, Quotes>();
  const quotesOf = (lender: Lender): Quotes => {
    const key = JSON.stringify([lender.name, lender.arguments, lender.markdown]);
    const quotes = lent.get(key) ?? quotesIn(safeTree(lender.markdown), lender, safeNodes);
    lent.set(key, quotes);
    return quotes;
  };
  return {
    page(markdown, { confirmed, command, support = [], lenders = [] } = {}) {
      const tree = safeTree(markdown, confirmed);
      const sections = sectionsOf(tree);
      const passages = passagesOf(sections);
      const fields = anchorFields(sections, command);
      const text =
        command &&
        readCommandText(tree, sections, command, { support, parse: safeNodes, lenders, base, quotesOf });
      dropEmptyHeadings(tree);
      const outline = decorate(tree, finalHref);
      const first = tree.children.findIndex((node) => headingRank(node) > 0);
      const end = first === -1 ? tree.children.length : first;
      return {
        ...outline,
        passages,
        fields: fields.filter(({ anchor }) => outline.ids.has(anchor)),
        command: text && { ...text, seeAlso: text.seeAlso.map(finalHref) },
        lead: printHtml(tree.children.slice(0, end)),
        sections: printHtml(tree.children.slice(end)),
      };
    },
    // A summary stands in many lists.
    inline: once((markdown: string) => {
      if (!HAS_MARKUP.test(markdown)) return escapeHtml(markdown);
      const tree = safeTree(markdown);
      decorate(tree, finalHref);
      const [only, ...rest] = tree.children;
      return printHtml(isElement(only, 'p') && rest.length === 0 ? only.children : tree.children);
    }),
  };
}

/** One paragraph gives its contents alone. */
function safeNodes(markdown: string): ElementContent[] {
  if (!HAS_MARKUP.test(markdown)) return [{ type: 'text', value: markdown }];
  const nodes = safeTree(markdown).children as ElementContent[];
  const [only, ...rest] = nodes;
  return isElement(only, 'p') && rest.length === 0 ? only.children : nodes;
}
