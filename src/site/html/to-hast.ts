// Markdown to a tree of HTML. The Markdown's own tree stays inside Sätteri, which hands out only the nodes that
// a visitor asks for. Bringing all of it out and sending it back would take nearly twice as long.
import type { Root } from 'hast';
import type { Nodes, Root as MarkdownRoot, Table } from 'mdast';
import { markdownToHast, type MdastPluginDefinition, type MdastVisitorContext } from 'satteri';
import { createHeadingNamer, OWN_ID } from '../../markdown/anchors.ts';
import { needsMending, parseWithCallouts } from '../../markdown/callouts.ts';
import { codeTitle } from '../../markdown/code-titles.ts';
import { findNodes } from '../../markdown/nodes.ts';
import { checkLimits, mayBeTooDeep } from '../../markdown/parse.ts';
import { OPENS_MARKUP, type Tag, tagsIn, withTagsClosed } from '../../markdown/portable/tags.ts';
import { closeElements, neverClosed } from '../../markdown/portable/unclosed.ts';
import type { Confirmation } from '../../model/finished.ts';
import { createTabMarker } from './tabs.ts';

type Visitors<Types extends Nodes['type']> = {
  [Type in Types]: (node: Readonly<Extract<Nodes, { type: Type }>>, context: MdastVisitorContext) => void;
};

/** The tree holds whatever HTML the source wrote. `safeTree` is the one to show. */
export function unsafeTree(markdown: string, confirmed: Confirmation[]): Root {
  checkLimits(markdown);
  const convert = (text: string, first: MdastPluginDefinition[], more?: Visitors<'html'>): Root => {
    const visitors = { ...nameHeadings(), ...titleCode(confirmed), ...alignCells(), ...more };
    return markdownToHast(text, {
      mdastPlugins: [...first, { name: 'prepare', ...visitors }],
      // Parsing HTML again is the slow step, and many pages have none.
      features: { gfm: true, frontmatter: false, rawHtml: OPENS_MARKUP.test(markdown) },
      position: false,
    }) as Root;
  };
  if (!needsMending(markdown)) {
    const tags: Tag[] = [];
    const tree = convert(markdown, [], mendHtml(tags));
    if (neverClosed(tags).size === 0 && !mayBeTooDeep(tree)) return tree;
  }
  // The few pages whose structure must change, or be measured, are worked on whole.
  const mended = parseWithCallouts(markdown);
  const withTabs = createTabMarker();
  for (const { node } of findNodes(mended, 'html')) node.value = withTabs(node.value);
  closeElements(mended);
  return convert('', [inPlaceOfDocument(mended)]);
}

/** Sätteri converts only what it has parsed, so a plugin puts our tree in place of an empty document. */
function inPlaceOfDocument(tree: MarkdownRoot): MdastPluginDefinition {
  return { name: 'use-tree', before: (empty, context) => context.replaceNode(empty, tree) };
}

function nameHeadings(): Visitors<'heading'> {
  const idOf = createHeadingNamer();
  return {
    heading(node, context) {
      const words = context.textContent(node, { includeHtml: false });
      context.setField(node, 'data', { hProperties: { id: idOf(words) } });
      const last = OWN_ID.test(words) ? node.children.at(-1) : undefined;
      if (last?.type === 'text') context.setField(last, 'value', last.value.replace(OWN_ID, ''));
    },
  };
}

function titleCode(confirmed: Confirmation[]): Visitors<'code'> {
  const confirmedBy = new Map(confirmed.map(({ code, server }) => [code, server]));
  return {
    code(node, context) {
      const written = codeTitle(node.meta ?? '');
      const server = confirmedBy.get(node.value);
      const title = [written, server && `Confirmed by ${server}`].filter(Boolean).join(' · ');
      if (title) context.setField(node, 'data', { hProperties: { title } });
    },
  };
}

/** Sätteri aligns a cell with `style`, which no source may use. */
function alignCells(): Visitors<'table' | 'tableRow' | 'tableCell'> {
  let alignments: Table['align'];
  let column = 0;
  return {
    table: (node) => void (alignments = node.align),
    tableRow: () => void (column = 0),
    tableCell(node, context) {
      const align = alignments?.[column++];
      if (align) context.setField(node, 'data', { hProperties: { align } });
    },
  };
}

/** Marks tabs, finishes each piece of HTML, and adds its tags to `tags`. */
function mendHtml(tags: Tag[]): Visitors<'html'> {
  const withTabs = createTabMarker();
  return {
    html(node, context) {
      const value = withTagsClosed(withTabs(node.value));
      if (value !== node.value) context.setField(node, 'value', value);
      for (const tag of tagsIn(value)) tags.push(tag);
    },
  };
}
