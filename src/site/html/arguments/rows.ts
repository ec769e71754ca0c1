// Lines of our own, for the arguments that the page's text has no entry for.
import type { Element, ElementContent } from 'hast';
import { argumentAnchor, type ArgumentNode, clauseOf } from '../../../grammar/argument-nodes.ts';
import { bareSyntax } from '../../../grammar/syntax/forms.ts';
import { isGroup } from '../../../model/argument.ts';
import type { Lender } from '../../../model/explanation.ts';
import type { Support } from '../../../model/support.ts';
import { plural } from '../../../text/data.ts';
import type { Run } from '../../../text/runs.ts';
import { element } from '../tree.ts';
import { smallType, traitsOf } from './traits.ts';

const LONGEST_LABEL = 44;

export interface RowContext {
  support: Support[];
  /** Some Markdown of the metadata, as sanitised nodes. */
  parse: (markdown: string) => ElementContent[];
  lenders: Lender[];
  /** The site's base path, for a link to a lender. */
  base: string;
  /** What a lender says of its keywords, by the shape of each one's clause. */
  quotesOf: (lender: Lender) => Map<string, Run[]>;
}

/** A row says something if it tells more than the syntax line does. `isInText` adds a link to where the text does. */
export function rowOf(
  node: ArgumentNode,
  isInText: boolean,
  more: Element[],
  context: RowContext,
): Element | undefined {
  const { argument } = node;
  const { news, lacking } = traitsOf(node, context.support);
  const isSeen = !isGroup(argument) || argument.token !== undefined;
  const hasNews = isSeen && news.length + lacking.length > 0;
  if (more.length === 0 && !hasNews && !isInText) return undefined;
  const link = element('a', { href: `#${argumentAnchor(node.id)}`, className: ['traits'] }, ['See the text']);
  return element('li', { dataExplains: '' }, [
    element('code', {}, [labelOf(node)]),
    ...smallType([node], context.support),
    ...(isInText ? [' ', link] : []),
    ...more,
  ]);
}

/** The argument's summary and functions. */
export function fromMetadata(
  { argument: { summary, functions } }: ArgumentNode,
  { parse }: RowContext,
): Element[] {
  const items = (functions ?? []).map(({ signature, summary: about = '' }) =>
    element('li', {}, [element('code', {}, [signature]), ' ', ...withCode(about)]),
  );
  const list = element('details', {}, [
    element('summary', {}, [plural(items.length, 'function')]),
    element('ul', {}, items),
  ]);
  return [...(summary ? [element('div', {}, parse(summary))] : []), ...(functions ? [list] : [])];
}

/** Only backticks mean anything in plain text of the metadata. */
function withCode(text: string): (Element | string)[] {
  return text
    .split(/`!?([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? element('code', {}, [part]) : part));
}

/** What to type, never the metadata's name for it. */
function labelOf(node: ArgumentNode): string {
  const { argument } = node.argument.summary && clauseOf(node).argument.summary ? node : clauseOf(node);
  const syntax = bareSyntax(argument).replace(/^<([^<]*)>$/, '$1');
  if (syntax.length <= LONGEST_LABEL) return syntax;
  const start = syntax.slice(0, LONGEST_LABEL).replace(/\s+\S*$/, '');
  return `${start.replace(/(?<=\w.*)\s[[<].*/, '').replace(/[[\]<>]/g, '')} …`;
}
