import type { Element, Nodes as HtmlNodes, Root as HtmlRoot } from 'hast';
import { defaultHandlers, type Handle, toMdast } from 'hast-util-to-mdast';
import type { Heading, PhrasingContent, Root, RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';
import rehypeRaw from 'rehype-raw';
import remarkRehype, { type Options } from 'remark-rehype';
import { unified } from 'unified';
import { headingIds, OWN_ID } from '../anchors.ts';
import { codeTitle } from '../code-titles.ts';
import { findNodes } from '../nodes.ts';
import { asWords, inOneLine } from './in-one-line.ts';
import { orderedList } from './own-numbering.ts';
import { reshape } from './reshape.ts';
import { closeElements } from './unclosed.ts';

declare module 'mdast' {
  interface HeadingData {
    /** The anchors that the site has in this heading's section. */
    anchors?: string[];
  }
}

const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

/** Footnotes pass through HTML as marked elements, and come back as footnotes. */
const TO_HTML: Options['handlers'] = {
  footnoteReference: (_state, { identifier }: { identifier: string }) =>
    footnote('sup', identifier, [{ type: 'text', value: identifier }]),
  footnoteDefinition: (state, node: Extract<RootContent, { type: 'footnoteDefinition' }>) =>
    footnote('aside', node.identifier, state.all(node)),
};

const TO_MARKDOWN: Record<string, Handle> = {
  ...Object.fromEntries(HEADINGS.map((name) => [name, heading])),
  a: (state, node) => (node.properties.href ? defaultHandlers.a(state, node) : state.all(node)),
  aside: (state, node) => ({
    type: 'footnoteDefinition',
    identifier: String(node.properties.dataFootnote),
    children: state.toFlow(state.all(node)),
  }),
  ol: orderedList,
  details: defaultHandlers.div,
  summary: (state, node) => ({ type: 'paragraph', children: bold(inOneLine(state.all(node))) }),
  sup: (state, node, parent) =>
    typeof node.properties.dataFootnote === 'string'
      ? { type: 'footnoteReference', identifier: node.properties.dataFootnote }
      : marked('^')(state, node, parent),
  sub: marked('_'),
  pre(state, node) {
    const title = node.children.find((child) => child.type === 'element')?.properties.title;
    const code = defaultHandlers.pre(state, node);
    return title ? { ...code, lang: code.lang ?? 'text', meta: titleMeta(String(title)) } : code;
  },
  td: cell,
  th: cell,
};

const toHtml = unified()
  .use(remarkRehype, { allowDangerousHtml: true, handlers: TO_HTML })
  .use(rehypeRaw)
  .freeze();

/**
 * Finished Markdown as a tree with no HTML, which Hugo drops, MDX takes for JSX and roff lacks. The whole text goes
 * through HTML, because a tag may open in one block and close in another. It changes `source`.
 */
export function withoutHtml(source: Root): Root {
  for (const [node, id] of headingIds(source)) {
    node.data = { hProperties: { id } };
    const last = node.children.at(-1);
    if (last?.type === 'text') last.value = last.value.replace(OWN_ID, '');
  }
  for (const { node } of findNodes(source, 'code'))
    node.data = { hProperties: { title: codeTitle(node.meta ?? '') } };
  closeElements(source);
  // The parser holds back text that stands in a row but in no cell, until the next tag.
  source.children.push({ type: 'html', value: '<!-- -->' });

  const html = toHtml.runSync(source);
  giveAnchorsToHeadings(html);
  reshape(html);
  const nodeHandlers = { comment: (): undefined => undefined };
  return toMdast(html, { document: true, newlines: true, handlers: TO_MARKDOWN, nodeHandlers }) as Root;
}

/** Only a heading has an anchor in Markdown. Any other goes to the heading just after it, or else to the one above. */
function giveAnchorsToHeadings(tree: HtmlRoot): void {
  let section: string[] = [];
  const waiting: string[] = [];
  const visit = (node: HtmlNodes): void => {
    if (node.type === 'text' && node.value.trim() !== '') section.push(...waiting.splice(0));
    if (node.type === 'element') {
      if (HEADINGS.includes(node.tagName)) node.properties.dataAnchors = section = [];
      const { id, name } = node.properties;
      waiting.push(...[id, name].filter((anchor) => typeof anchor === 'string'));
    }
    if ('children' in node) node.children.forEach(visit);
  };
  visit(tree);
  section.push(...waiting);
}

/** The page's title is its only first-level heading. */
function heading(...[state, node]: Parameters<Handle>): Heading {
  const { depth, children } = defaultHandlers.h2(state, node);
  const anchors = node.properties.dataAnchors as string[];
  return {
    type: 'heading',
    depth: depth === 1 ? 2 : depth,
    children: inOneLine(children),
    data: { anchors },
  };
}

/** Hugo and Docusaurus read `title="a.conf"`. Neither has an escape for a quote in it. */
function titleMeta(title: string): string {
  return title.includes('"') && !title.includes("'") ? `title='${title}'` : `title="${title}"`;
}

/** A cell keeps its line breaks. Markdown has no form for them, so there each is printed as a space. */
function cell(...[state, node]: Parameters<Handle>): RootContent {
  const converted = defaultHandlers.td(state, node);
  return { ...converted, children: asWords(converted.children) };
}

/** Without a mark, 2<sup>32</sup> would read as 232. Brackets show where it ends, unless that is plain. */
function marked(mark: string): Handle {
  return (state, node, parent) => {
    const children = inOneLine(state.all(node));
    const text = (value: string): PhrasingContent => ({ type: 'text', value });
    // A raised link leads to a note.
    if (children.some(({ type }) => type === 'link')) return [text('['), ...children, text(']')];
    // A sign such as ® reads the same on the line.
    if (/^[\p{So}*†‡]+$/u.test(toString(children))) return children;
    const next = parent?.children[parent.children.indexOf(node) + 1];
    const runsOn = next?.type === 'text' && /^[\p{L}\p{N}]/u.test(next.value);
    const isPlain = /^[\p{L}\p{N}]+$/u.test(toString(children)) && !runsOn;
    return isPlain ? [text(mark), ...children] : [text(`${mark}(`), ...children, text(')')];
  };
}

function bold(nodes: PhrasingContent[]): PhrasingContent[] {
  const children = nodes.flatMap((node) => (node.type === 'strong' ? node.children : [node]));
  return children.length > 0 ? [{ type: 'strong', children }] : [];
}

function footnote(tagName: string, dataFootnote: string, children: Element['children']): Element {
  return { type: 'element', tagName, properties: { dataFootnote }, children };
}
