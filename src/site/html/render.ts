import type { ElementContent, Root, RootContent } from 'hast';
import type { Root as MarkdownRoot } from 'mdast';
import rehypeRaw from 'rehype-raw';
import rehypeSanitize, { defaultSchema, type Options as Schema } from 'rehype-sanitize';
import rehypeStringify from 'rehype-stringify';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { ALLOWED_SCHEMES, ALLOWED_TAGS } from '../../markdown/allowed-html.ts';
import { headingIds, OWN_ID } from '../../markdown/anchors.ts';
import { titleAlerts } from '../../markdown/callouts.ts';
import { codeTitle } from '../../markdown/code-titles.ts';
import { findNodes } from '../../markdown/nodes.ts';
import { parseMarkdown } from '../../markdown/parse.ts';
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
import { markTabs } from './tabs.ts';
import { headingRank, isElement } from './tree.ts';
import { closeOpenTags } from './unclosed.ts';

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

const SCHEMA: Schema = {
  ...defaultSchema,
  // Ids stay as written, so that links to them work. Our scripts look nothing up by a global name.
  clobber: [],
  protocols: { href: ALLOWED_SCHEMES, src: ['http', 'https'] },
  tagNames: [
    ...[...ALLOWED_TAGS].filter((tag) => !['center', 'font', 'nobr', 'note'].includes(tag)),
    'input',
    'section',
  ],
  attributes: {
    '*': ['id', 'title', 'align', 'colSpan', 'rowSpan', 'start', 'open'],
    a: ['href', 'name'],
    img: ['src', 'alt', 'width', 'height'],
    code: [['className', /^language-./]],
    div: ['dataTabs'],
    input: ['checked'],
  },
};

const HAS_MARKUP = /[`*_[<&\\~:]/;

const toHast = unified().use(remarkRehype, { allowDangerousHtml: true }).freeze();
const parseRaw = unified().use(rehypeRaw).freeze();
const sanitize = unified().use(rehypeSanitize, SCHEMA).freeze();
// Sanitising has removed every raw node, so the only ones left are our highlighter's.
const toHtml = unified()
  .use(rehypeStringify, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } })
  .freeze();

/** Renders finished Markdown. `finalHref` gives each link its form on the site. */
export function createHtmlRenderer(finalHref: (href: string) => string, base = '/'): HtmlRenderer {
  const stringify = (children: RootContent[]): string => toHtml.stringify({ type: 'root', children });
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
      const passages = passagesOf(tree);
      const fields = anchorFields(tree, command);
      const text =
        command && readCommandText(tree, command, { support, parse: safeNodes, lenders, base, quotesOf });
      const outline = decorate(tree, finalHref);
      const first = tree.children.findIndex((node) => headingRank(node) > 0);
      const end = first === -1 ? tree.children.length : first;
      return {
        ...outline,
        passages,
        fields: fields.filter(({ anchor }) => outline.ids.has(anchor)),
        command: text && { ...text, seeAlso: text.seeAlso.map(finalHref) },
        lead: stringify(tree.children.slice(0, end)),
        sections: stringify(tree.children.slice(end)),
      };
    },
    // A summary stands in many lists.
    inline: once((markdown: string) => {
      if (!HAS_MARKUP.test(markdown)) return escapeHtml(markdown);
      const tree = safeTree(markdown);
      decorate(tree, finalHref);
      const [only, ...rest] = tree.children;
      return stringify(isElement(only, 'p') && rest.length === 0 ? only.children : tree.children);
    }),
  };
}

function safeTree(markdown: string, confirmed: Confirmation[] = []): Root {
  const source = titleAlerts(parseMarkdown(markdown));
  annotate(source, confirmed);
  const tree = toHast.runSync(source);
  // Parsing HTML again is the slow step, and most pages have none.
  return sanitize.runSync(findNodes(source, 'html').length > 0 ? parseRaw.runSync(tree) : tree);
}

/** One paragraph gives its contents alone. */
function safeNodes(markdown: string): ElementContent[] {
  if (!HAS_MARKUP.test(markdown)) return [{ type: 'text', value: markdown }];
  const nodes = safeTree(markdown).children as ElementContent[];
  const [only, ...rest] = nodes;
  return isElement(only, 'p') && rest.length === 0 ? only.children : nodes;
}

function annotate(tree: MarkdownRoot, confirmed: Confirmation[]): void {
  for (const [heading, id] of headingIds(tree)) {
    heading.data = { hProperties: { id } };
    const last = heading.children.at(-1);
    if (last?.type === 'text') last.value = last.value.replace(OWN_ID, '');
  }
  const confirmedBy = new Map(confirmed.map(({ code, server }) => [code, server]));
  for (const { node } of findNodes(tree, 'code')) {
    const written = codeTitle(node.meta ?? '');
    const server = confirmedBy.get(node.value);
    const title = [written, server && `Confirmed by ${server}`].filter(Boolean).join(' · ');
    if (title) node.data = { hProperties: { title } };
  }
  markTabs(tree);
  closeOpenTags(tree);
}
