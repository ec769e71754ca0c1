// Explains a keyword with the text of the page that this one points to.
import type { Element, Root } from 'hast';
import {
  type ArgumentNode,
  argumentNodes,
  clauseOf,
  placeholderOf,
} from '../../../grammar/argument-nodes.ts';
import type { Lender } from '../../../model/explanation.ts';
import { href } from '../../../model/urls.ts';
import { openingSentences, type Run } from '../../../text/runs.ts';
import { sectionsOf } from '../sections.ts';
import { element } from '../tree.ts';
import { areOne, nodesBelow } from './heads.ts';
import { readOwnText } from './own-text.ts';
import { nodesOfRuns } from './quote.ts';
import type { RowContext } from './rows.ts';

/** What a lender says of its keywords, by the shape of each one's clause. */
export type Quotes = Map<string, Run[]>;

/** Reads a lender's page. A keyword that it explains in two ways is not lent. */
export function quotesIn(tree: Root, lender: Lender, parse: RowContext['parse']): Quotes {
  const nodes = argumentNodes(lender.arguments);
  const { quotes } = readOwnText(lender.name, nodes, sectionsOf(tree), parse);
  const lent: Quotes = new Map();
  for (const [shape, places] of Map.groupBy(nodes, shapeOf)) {
    const quote = places[0] && areOne(places) && quotes.get(places[0]);
    if (quote) lent.set(shape, openingSentences(quote));
  }
  return lent;
}

/** For each keyword that a lender explains, that text under the lender's name. No page is read unless it may help. */
export function borrow(
  wanted: ArgumentNode[],
  { lenders, quotesOf, base }: RowContext,
): Map<ArgumentNode, Element> {
  const borrowed = new Map<ArgumentNode, Element>();
  for (const lender of lenders) {
    const keywords = new Set<string | undefined>(lender.keywords);
    const asked = wanted.filter((node) => keywords.has(node.argument.token) && !borrowed.has(node));
    const quotes = asked.length > 0 ? quotesOf(lender) : undefined;
    for (const node of asked) {
      const quote = quotes?.get(shapeOf(node));
      const link = element('a', { href: href(base, lender.route) }, [lender.name]);
      if (quote) borrowed.set(node, element('div', {}, ['From ', link, ': ', ...nodesOfRuns(quote)]));
    }
  }
  return borrowed;
}

/** `LIMIT offset count` is not `LIMIT count`: the keyword and its number of values must agree. */
function shapeOf(node: ArgumentNode): string {
  const values = nodesBelow(clauseOf(node)).filter((part) => placeholderOf(part) !== undefined);
  return `${node.argument.token} ${values.length}`;
}
