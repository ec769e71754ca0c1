// Joins what a page says of its arguments to the grammar, and gives the page its one arguments section.
import type { Element, Root } from 'hast';
import {
  argumentAnchor,
  type ArgumentNode,
  argumentNodes,
  clauseOf,
  keywordsAbove,
  lineageOf,
  placeholderOf,
} from '../../../grammar/argument-nodes.ts';
import type { Grammar } from '../../../model/command.ts';
import type { Explanation } from '../../../model/explanation.ts';
import { textOfRuns } from '../../../text/runs.ts';
import type { Section } from '../sections.ts';
import { element, elementsIn, wordsIn } from '../tree.ts';
import { borrow } from './borrow.ts';
import { addRows, argumentSections, enrich } from './in-place.ts';
import { readOwnText } from './own-text.ts';
import { fromMetadata, type RowContext, rowOf } from './rows.ts';
import { traitsOf } from './traits.ts';

const DEEPEST_INDENT = 4;

export interface ExplainedArguments {
  explanations: Explanation[];
  /** The ids of the nodes whose anchor is at something that tells of them. */
  told: string[];
  /** Anchors that the text has no place for. */
  leftOver: string[];
}

export function explainArguments(
  tree: Root,
  sections: Section[],
  command: Grammar,
  context: RowContext,
): ExplainedArguments {
  const nodes = argumentNodes(command.arguments);
  if (nodes.length === 0) return { explanations: [], told: [], leftOver: [] };
  const { attached, quotes, definitions, mentions } = readOwnText(
    command.name,
    nodes,
    sections,
    context.parse,
  );
  const borrowed = borrow(
    nodes.filter((node) => !quotes.has(node)),
    context,
  );
  // A group that a keyword opens is that keyword's clause, and shares its entry.
  const groups = new Map(
    [...attached].filter(([node]) => clauseOf(node) !== node).map(([node, entry]) => [clauseOf(node), entry]),
  );
  const explanations = nodes.flatMap((node): Explanation[] => {
    const loan = borrowed.get(node);
    const text = loan ? wordsIn([loan]) : textOfRuns(quotes.get(node) ?? []);
    return text
      ? [{ id: node.id, keyword: node.argument.token, placeholder: placeholderOf(node), text }]
      : [];
  });
  const own = argumentSections(sections, [...attached.values()]);
  const inOwn = new Set(
    elementsIn(own.flatMap(({ heading, blocks }) => (heading ? [heading, ...blocks] : blocks))),
  );

  /** The element that tells of each node. */
  const places = new Map<ArgumentNode, Element>(mentions);
  for (const mention of mentions.values()) mention.properties.dataMentions = '';
  for (const [node, { span }] of definitions) places.set(node, span);
  for (const [node, entry] of attached) places.set(node, entry.line);
  for (const [entry, sharing] of Map.groupBy(nodes, (node) => attached.get(node) ?? groups.get(node))) {
    if (!entry) continue;
    const covered = sharing.filter((node) => attached.has(node));
    const more = sharing.flatMap((node) => fromMetadata(node, context));
    enrich(tree, entry, covered, more, context.support);
  }

  const rows = new Map<ArgumentNode, Element>();
  const linked = new Set<Element>();
  for (const node of nodes) {
    const [entry, place] = [attached.get(node), places.get(node)];
    const isElsewhere = place !== undefined && !inOwn.has(place);
    if (groups.has(node)) continue;
    if (entry && (!isElsewhere || linked.has(entry.line))) continue;
    if (entry) linked.add(entry.line);
    const loan = borrowed.get(node);
    const more = entry ? [] : [...fromMetadata(node, context), ...(loan ? [loan] : [])];
    // Within an explained clause, only news of its own earns a row.
    const hasOwnNews =
      more.length > 0 ||
      node.argument.since !== undefined ||
      traitsOf(node, context.support).lacking.length > 0;
    const isCovered = !hasOwnNews && keywordsAbove(node).some((one) => attached.has(one));
    const row = isCovered ? undefined : rowOf(node, isElsewhere && !loan, more, context);
    const depth = lineageOf(node.parent).filter((outer) => rows.has(outer)).length;
    if (row && depth > 0) row.properties.dataDepth = Math.min(depth, DEEPEST_INDENT);
    if (row) rows.set(node, row);
    if (row && (loan || !place)) places.set(node, row);
  }
  const start = addRows(tree, own, [...attached.values()], rows);

  const told: string[] = [];
  const leftOver: string[] = [];
  const putAnchor = (id: string, place = start, properties = {}): void => {
    if (place) place.children.unshift(element('span', { id, ...properties }, []));
    else leftOver.push(id);
  };
  for (const node of nodes) {
    const teller = tellerOf(node, places);
    if (teller) told.push(node.id);
    // The page's script quotes what stands at an anchor, unless that only names the argument.
    const isOnlyNamed = teller && mentions.has(teller) && !borrowed.has(teller);
    putAnchor(argumentAnchor(node.id), teller && places.get(teller), isOnlyNamed ? { dataNamed: '' } : {});
  }
  if (!elementsIn(tree.children).some(({ properties }) => properties.id === 'arguments'))
    putAnchor('arguments');
  return { explanations, told, leftOver };
}

/** A node with no place of its own is told of with the clause around it, and a group with its first word. */
function tellerOf(node: ArgumentNode, places: Map<ArgumentNode, Element>): ArgumentNode | undefined {
  if (places.has(node)) return node;
  const [first] = node.argument.token === undefined ? node.children : [];
  const around = [...keywordsAbove(node).slice(0, 1), ...lineageOf(node.parent)];
  return (first && tellerOf(first, places)) ?? around.find((one) => places.has(one));
}
