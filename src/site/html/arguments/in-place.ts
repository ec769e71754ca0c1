// The changes to a page's own text. They only add: nothing is moved or removed.
import type { Element, Root } from 'hast';
import { type ArgumentNode, withUnseenGroups } from '../../../grammar/argument-nodes.ts';
import type { Support } from '../../../model/support.ts';
import { textOfRuns } from '../../../text/runs.ts';
import type { Section } from '../sections.ts';
import { element, elementsIn, headingRank, isInline, wordsIn } from '../tree.ts';
import type { Entry } from './entries.ts';
import { smallType } from './traits.ts';

/** The source's own arguments section: one by its heading, or else the first that lists arguments. */
export function argumentSections(sections: Section[], attached: Entry[]): Section[] {
  const titled = sections.filter(({ kind }) => kind === 'arguments');
  const holding = new Set(attached.map(({ section }) => section));
  const isPlainly = ({ heading }: Section): boolean =>
    !!heading && /argument|parameter/i.test(wordsIn([heading]));
  if (titled.some((section) => isPlainly(section) || holding.has(section))) return titled;
  const listing = attached.filter(({ element: one }) => one.tagName !== 'p' && headingRank(one) === 0);
  const listed = new Set(listing.map(({ section }) => section));
  return sections.filter((section) => listed.has(section));
}

/** Puts what the metadata knows beside an entry. */
export function enrich(
  tree: Root,
  entry: Entry,
  nodes: ArgumentNode[],
  added: Element[],
  support: Support[],
): void {
  const { element: whole, line, section, quote, cell } = entry;
  if (cell) cell.properties.dataMeaning = '';
  whole.properties.dataExplains = '';
  const title = section.heading && section.kind === 'arguments' ? wordsIn([section.heading]) : '';
  const small = smallType(nodes, support, `${title} ${wordsIn(line.children.filter(isInline))}`);
  const more = added.filter((one) => saysMore(wordsIn([one]), `${entry.head} ${textOfRuns(quote)}`));
  if (headingRank(whole) > 0) {
    const below = small.length > 0 ? [element('p', {}, small), ...more] : more;
    if (below.length > 0) tree.children.splice(tree.children.indexOf(whole) + 1, 0, ...below);
    return;
  }
  const firstBlock = line.children.findIndex((node) => !isInline(node));
  // Small type would be copied with the code.
  if (entry.list?.tagName !== 'code')
    line.children.splice(firstBlock === -1 ? line.children.length : firstBlock, 0, ...small);
  if (more.length === 0) return;
  if (whole.tagName === 'p' || whole.tagName === 'span')
    tree.children.splice(tree.children.indexOf(entry.block) + 1, 0, ...more);
  else (whole.tagName === 'tr' ? line : whole).children.push(...more);
}

/** A summary that is mostly in the entry's words only says it again. */
function saysMore(summary: string, entry: string): boolean {
  const stemsOf = (text: string): string[] =>
    (text.toLowerCase().match(/\p{L}{4,}/gu) ?? []).map((word) => word.slice(0, 4));
  const [said, own] = [new Set(stemsOf(entry)), stemsOf(summary)];
  return own.length === 0
    ? !entry.includes(summary)
    : own.filter((stem) => said.has(stem)).length * 2 < own.length;
}

/** Adds our rows to the source's section, or in a section of their own. Gives the element that opens it. */
export function addRows(
  tree: Root,
  own: Section[],
  attached: Entry[],
  rows: Map<ArgumentNode, Element>,
): Element | undefined {
  const listOf = (items: Element[]): Element[] =>
    items.length > 0 ? [element('ul', { className: ['arguments'] }, items)] : [];
  const [first] = own;
  if (!first) {
    if (rows.size === 0) return undefined;
    const isTaken = elementsIn(tree.children).some(({ properties }) => properties.id === 'arguments');
    const heading = element('h2', { id: isTaken ? '_arguments' : 'arguments' }, ['Arguments']);
    const at = tree.children.findIndex((node) => headingRank(node) > 0);
    tree.children.splice(at === -1 ? tree.children.length : at, 0, heading, ...listOf([...rows.values()]));
    return heading;
  }
  const entriesOf = (section: Section): Entry[] => attached.filter((entry) => entry.section === section);
  const append = (section: Section, items: Element[]): void => {
    // After the last entry, and so before any closing remarks.
    const blocks = new Set(entriesOf(section).map(({ block }) => block));
    const last =
      section.blocks.findLast((block) => blocks.has(block)) ?? section.blocks.at(-1) ?? section.heading;
    if (last) tree.children.splice(tree.children.indexOf(last) + 1, 0, ...listOf(items));
  };
  const optionalPart = own.find(({ heading }) => heading && /optional/i.test(wordsIn([heading])));
  const isOptional = (node: ArgumentNode): boolean =>
    withUnseenGroups(node).some(({ argument }) => argument.optional);
  const bySection = Map.groupBy(rows, ([node]) => (isOptional(node) && optionalPart) || first);
  for (const [section, items] of bySection)
    append(
      section,
      items.map(([, row]) => row),
    );
  return first.kind === 'arguments' ? first.heading : (entriesOf(first)[0]?.line ?? first.heading);
}
