import type { Element, Root, RootContent } from 'hast';
import type { SectionKind } from '../page-data.ts';
import { element, elementsIn, headingRank, isElement, textIn } from './tree.ts';

/** What a heading says that its section is. The first that fits wins. */
const KINDS: [SectionKind, RegExp][] = [
  [
    'arguments',
    /^([\w.-]+ ){0,2}(arguments?|args|options|parameters?|params|modifiers|flags)( (explanations?|details|descriptions?))?$/,
  ],
  [
    'reply',
    /^(resp[23]? )?(returns?|repl(y|ies)|responses?|results?|outputs?|返回值)( (values?|information|types?|format))?$/,
  ],
  ['examples', /\bexamples?\b/],
  ['see-also', /^(see also|related\b)/],
  [
    'aside',
    /\b(faqs?|mistakes|practices|history|patterns?|compatibility|errors?|repl(y|ies)|responses?|returned|output)\b/,
  ],
];
const MOST_WORDS_IN_A_LABEL = 2;

/** A heading, and the blocks up to the next one. The text above the first heading has none. */
export interface Section {
  heading?: Element;
  /** A subsection is of its section's kind. */
  kind: SectionKind;
  /** The heading itself names the kind. */
  opensKind: boolean;
  blocks: Element[];
}

export function sectionsOf(tree: Root): Section[] {
  const sections: Section[] = [{ kind: 'other', opensKind: false, blocks: [] }];
  const open: { rank: number; kind: SectionKind }[] = [];
  for (const node of blocksOf(tree.children)) {
    const rank = headingRank(node) || (isLabel(node) ? Infinity : 0);
    if (rank === 0) {
      sections.at(-1)?.blocks.push(node);
      continue;
    }
    while ((open.at(-1)?.rank ?? 0) >= rank) open.pop();
    const [outer = 'other', own] = [open.at(-1)?.kind, kindOf(node)];
    const kind = outer === 'other' ? own : outer;
    open.push({ rank, kind });
    sections.push({ heading: node, kind, opensKind: outer === 'other' && own !== 'other', blocks: [] });
  }
  return sections;
}

function blocksOf(nodes: RootContent[]): Element[] {
  return nodes.filter((node) => isElement(node));
}

function kindOf(heading: Element): SectionKind {
  const title = textIn(heading)
    .trim()
    .toLowerCase()
    .replace(/[:：]$/, '');
  return KINDS.find(([, pattern]) => pattern.test(title))?.[0] ?? 'other';
}

/** A paragraph such as "Options:" that serves as a heading. */
function isLabel(node: Element): boolean {
  return node.tagName === 'p' && /^\w+( \w+)?:?$/.test(textIn(node).trim()) && kindOf(node) !== 'other';
}

/** A heading such as "Examples" with nothing under it gives way to its anchor. Any other may say something, and stays. */
export function dropEmptyHeadings({ children }: Root): void {
  let nextRank = 1;
  for (const node of children.toReversed()) {
    const rank = headingRank(node);
    if (!isElement(node) || rank === 0) {
      if (showsSomething(node)) nextRank = Infinity;
    } else if (nextRank > rank || !onlyNamesItsKind(node)) nextRank = rank;
    else Object.assign(node, element('span', { id: node.properties.id }, anchorsIn(node)));
  }
}

function onlyNamesItsKind(heading: Element): boolean {
  const isShort = textIn(heading).trim().split(/\s+/).length <= MOST_WORDS_IN_A_LABEL;
  const leadsAway = elementsIn(heading.children).some(({ properties }) => properties.href ?? properties.src);
  return isShort && !leadsAway && !['other', 'aside'].includes(kindOf(heading));
}

function showsSomething(node: RootContent): boolean {
  if (!isElement(node)) return textIn(node).trim() !== '';
  return node.tagName === 'img' || node.children.some(showsSomething);
}

function anchorsIn(node: Element): Element[] {
  return blocksOf(node.children).flatMap((child) => {
    const id = child.properties.id ?? child.properties.name;
    return [...(id ? [element('span', { id }, [])] : []), ...anchorsIn(child)];
  });
}
