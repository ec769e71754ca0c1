import type { List, PhrasingContent, RootContent, Table } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { inlineText } from '../../markdown/inline-text.ts';
import { parseMarkdown } from '../../markdown/parse.ts';
import { REPLY_SHORTCUT, replyLabel } from '../../markdown/reply-types.ts';
import type { Protocol } from '../../model/replies.ts';
import { isCondition, labelAt } from './type-names.ts';

/** A paragraph or a list item, with the items that are listed below it. */
export interface Statement {
  text: string;
  /** The words of the link or bold text that it opens with. */
  marked?: string;
  isItem: boolean;
  below: Statement[];
}

export interface Part {
  statements: Statement[];
  /** It has a table, a note or a subsection, which may state more cases. */
  hasMore: boolean;
}

/** What a text says for one protocol, and what it says without naming any. */
export type Parts = Partial<Record<Protocol | 'either', Part>>;

const PROTOCOL = /^resp ?([23])(?: [a-z]+){0,2}:?$/i;
/** In "... its fields. Simple error reply: if ...". */
const BEFORE_NEXT_CASE = /(?<=\.) (?=[A-Z]\w+(?: \w+)? [Rr]eply:)/;
/** In "RESP2: an array. RESP3: a map". */
const BEFORE_NEXT_PROTOCOL = /(?<=^RESP ?2: .*)[,;]? (?=RESP ?3: )/;

export function protocolNamed(title: string): Protocol | undefined {
  const version = PROTOCOL.exec(title.trim())?.[1];
  return version === undefined ? undefined : (`resp${version}` as Protocol);
}

/** Splits a return section by protocol, and each part into statements. */
export function partsOf(markdown: string): Parts {
  const parts: Parts = {};
  const partFor = (name: keyof Parts): Part => (parts[name] ??= { statements: [], hasMore: false });
  let part = partFor('either');
  let isInSubsection = false;
  let previous: RootContent | undefined;
  for (const node of parseMarkdown(markdown).children) {
    const isTitle = node.type === 'heading' || node.type === 'paragraph';
    const protocol = isTitle ? protocolNamed(toString(node)) : undefined;
    if (protocol) part = partFor(protocol);
    if (protocol || node.type === 'heading') isInSubsection = !protocol;
    // The code block above is the start of such a sentence.
    const isFragment =
      previous?.type === 'code' && node.type === 'paragraph' && /^[a-z]+[ ,]/.test(toString(node));
    if (isInSubsection || isFragment || node.type === 'blockquote') part.hasMore = true;
    else if (node.type === 'table') readTable(node, part, partFor);
    else if (!protocol) addBlock(part.statements, node, previous);
    previous = node;
  }
  const either = partFor('either');
  either.statements = either.statements.filter((statement) => !moveToProtocol(statement, partFor));
  return parts;
}

/** A statement such as "RESP3: a map" belongs to that protocol's part. */
function moveToProtocol(statement: Statement, partFor: (protocol: Protocol) => Part): boolean {
  const [title = '', ...rest] = statement.text.split(': ');
  const protocol = rest.length > 0 ? protocolNamed(title) : undefined;
  if (protocol) partFor(protocol).statements.push({ ...statement, text: rest.join(': '), marked: undefined });
  return protocol !== undefined;
}

/** Only a table with a row for each protocol is read. */
function readTable({ children: rows }: Table, part: Part, partFor: (protocol: Protocol) => Part): void {
  for (const { children: cells } of rows.slice(1)) {
    const protocol = protocolNamed(toString(cells[0]));
    if (protocol && cells.length === 2)
      partFor(protocol).statements.push(...statementsOf(cells[1]?.children ?? [], true));
    else part.hasMore = true;
  }
}

function addBlock(statements: Statement[], node: RootContent, previous: RootContent | undefined): void {
  if (node.type === 'paragraph' && !/^returns?( values?)?$/i.test(toString(node)))
    statements.push(...statementsOf(node.children, false));
  if (node.type !== 'list') return;
  const above = previous?.type === 'paragraph' ? statements.at(-1) : undefined;
  (above?.below ?? statements).push(...itemsOf(node));
}

function itemsOf(list: List): Statement[] {
  return list.children.flatMap(({ children }) => {
    const [first] = children;
    const statements = statementsOf(first?.type === 'paragraph' ? first.children : [], true);
    const below = children.flatMap((child) => (child.type === 'list' ? itemsOf(child) : []));
    statements.at(-1)?.below.push(...below);
    return statements;
  });
}

/** Authors put cases on lines of their own, which Markdown joins into one paragraph. */
function statementsOf(nodes: PhrasingContent[], isItem: boolean): Statement[] {
  const groups: PhrasingContent[][] = [];
  let above = '';
  for (const line of linesOf(nodes)) {
    const text = textOf(line);
    const opensCase = /^:/.test(labelAt(text)?.rest ?? '') && !/,$|\b(?:an?|or|of)$/.test(above);
    const opensCondition = isCondition(text) && text.endsWith(':') && above.endsWith('.');
    if (opensCase || opensCondition || groups.length === 0) groups.push(line);
    else groups.at(-1)?.push({ type: 'break' }, ...line);
    above = text;
  }
  const parts = groups.flatMap((group) =>
    textOf(group)
      .split(BEFORE_NEXT_CASE)
      .flatMap((text) => text.split(BEFORE_NEXT_PROTOCOL))
      .map((text, index) => ({ text, marked: index === 0 ? markedIn(group) : undefined })),
  );
  return parts.map((part, index) => ({ ...part, isItem: isItem && index === 0, below: [] }));
}

function linesOf(nodes: PhrasingContent[]): PhrasingContent[][] {
  const lines: PhrasingContent[][] = [[]];
  for (const node of nodes) {
    if (node.type === 'break') lines.push([]);
    else if (node.type !== 'text') lines.at(-1)?.push(node);
    else
      node.value.split('\n').forEach((value, index) => {
        if (index > 0) lines.push([]);
        if (value !== '') lines.at(-1)?.push({ type: 'text', value });
      });
  }
  return lines;
}

function textOf(nodes: PhrasingContent[]): string {
  const text = inlineText(nodes).replace(REPLY_SHORTCUT, replyLabel);
  // The mark in `!GET` only keeps the word from becoming a link.
  return text.replace(/`!(?=[A-Z])/g, '`');
}

function markedIn(nodes: PhrasingContent[]): string | undefined {
  const first = /^An? $/i.test(toString(nodes[0])) ? nodes[1] : nodes[0];
  return first && ['link', 'linkReference', 'strong'].includes(first.type) ? toString(first) : undefined;
}
