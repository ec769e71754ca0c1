// Finished Markdown to a tree of HTML that holds only what a source may use.
import type { Root } from 'hast';
import { defaultSchema, sanitize, type Schema } from 'hast-util-sanitize';
import type { Root as MarkdownRoot } from 'mdast';
import { markdownToHast } from 'satteri';
import { ALLOWED_SCHEMES, ALLOWED_TAGS } from '../../markdown/allowed-html.ts';
import { headingIds, OWN_ID } from '../../markdown/anchors.ts';
import { parseWithCallouts } from '../../markdown/callouts.ts';
import { codeTitle } from '../../markdown/code-titles.ts';
import { findNodes } from '../../markdown/nodes.ts';
import type { Confirmation } from '../../model/finished.ts';
import { markTabs } from './tabs.ts';
import { closeOpenTags } from './unclosed.ts';

/** These only style or group what they hold, which stays. */
const UNWRAPPED = ['colgroup', 'font', 'nobr', 'note', 'picture'];

const SCHEMA: Schema = {
  ...defaultSchema,
  // Ids stay as written, so that links to them work. Our scripts look nothing up by a global name.
  clobber: [],
  protocols: { href: ALLOWED_SCHEMES, src: ['http', 'https'] },
  tagNames: [...[...ALLOWED_TAGS].filter((tag) => !UNWRAPPED.includes(tag)), 'input', 'section'],
  attributes: {
    '*': ['id', 'title', 'align', 'colSpan', 'rowSpan', 'start', 'open'],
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
  const source = parseWithCallouts(markdown);
  nameHeadings(source);
  titleCode(source, confirmed);
  alignCells(source);
  markTabs(source);
  closeOpenTags(source);
  return sanitize(toHast(source), SCHEMA) as Root;
}

/** Sätteri converts only what it has parsed, so a plugin puts our tree in place of an empty document. */
function toHast(source: MarkdownRoot): Root {
  return markdownToHast('', {
    mdastPlugins: [{ name: 'use-tree', before: (empty, context) => context.replaceNode(empty, source) }],
    // Parsing HTML again is the slow step, and many pages have none.
    features: { gfm: true, rawHtml: findNodes(source, 'html').length > 0 },
    position: false,
  }) as Root;
}

function nameHeadings(tree: MarkdownRoot): void {
  for (const [heading, id] of headingIds(tree)) {
    heading.data = { hProperties: { id } };
    const last = heading.children.at(-1);
    if (last?.type === 'text') last.value = last.value.replace(OWN_ID, '');
  }
}

function titleCode(tree: MarkdownRoot, confirmed: Confirmation[]): void {
  const confirmedBy = new Map(confirmed.map(({ code, server }) => [code, server]));
  for (const { node } of findNodes(tree, 'code')) {
    const written = codeTitle(node.meta ?? '');
    const server = confirmedBy.get(node.value);
    const title = [written, server && `Confirmed by ${server}`].filter(Boolean).join(' · ');
    if (title) node.data = { hProperties: { title } };
  }
}

/** Sätteri aligns a cell with `style`, which no source may use. */
function alignCells(tree: MarkdownRoot): void {
  for (const { node: table } of findNodes(tree, 'table')) {
    for (const row of table.children) {
      for (const [column, cell] of row.children.entries()) {
        const align = table.align?.[column];
        if (align) cell.data = { hProperties: { align } };
      }
    }
  }
}
