// Which arguments the head of an entry names.
import {
  type ArgumentNode,
  clauseOf,
  isInside,
  keywordsAbove,
  lineageOf,
  placeholderOf,
} from '../../../grammar/argument-nodes.ts';
import { bareSyntax, shortSyntax } from '../../../grammar/syntax/forms.ts';

const WORD =
  /(?:(?<![\w-])--?(?=\p{L}))?[\p{L}\p{N}_@#][\p{L}\p{N}_:.@-]*(?<![.:])|""|(?<=^|[\s[<|(])[=~*$+>-](?=$|[\s\]>|)])/gu;

export interface Named {
  /** Those that the head, or one of its alternatives, opens with. */
  subjects: ArgumentNode[];
  /** Those that it goes on to name, as `min` in `FILTER_BY_VALUE min max`. */
  others: ArgumentNode[];
}

/** `among` are the nodes that may be meant. A word in another letter case than its keyword fits only if `anyCase`. */
export function namedBy(head: string, among: ArgumentNode[], anyCase: boolean): Named {
  const named: Named = { subjects: [], others: [] };
  const isOfThisHead = (node: ArgumentNode): boolean =>
    [node, ...keywordsAbove(node)].every(
      ({ argument: { token } }) => token === undefined || head.includes(token),
    );
  for (const [first = '', ...rest] of alternativesOf(head)) {
    const subjects = theOneMeant(nodesCalled(first, among, anyCase), rest[0]);
    // What follows a bar may belong to the alternative before it, as `no` in `SKIPME yes | no`.
    if (subjects.length === 0 && named.subjects.length === 0) break;
    named.subjects.push(...subjects);
    const inClause = rest.length > 0 ? subjects.flatMap((subject) => nodesBelow(clauseOf(subject))) : [];
    for (const word of rest) {
      const inside = nodesCalled(word, inClause, true).filter((node) => indexOf(among).members.has(node));
      const found = inside.length > 0 ? inside : nodesCalled(word, among, false).filter(isOfThisHead);
      if (areOne(found)) named.others.push(...found);
    }
  }
  return named;
}

function alternativesOf(head: string): string[][] {
  const outermost = head.replace(/^[[<({]([^[\]<>(){}]*)[\]>)}]$/, '$1');
  const withoutInnerBars = outermost.replace(/(?<=\S.*)[[<({][^[\]<>(){}]*[\]>)}]/g, (group) =>
    group.replaceAll('|', ' '),
  );
  return withoutInnerBars
    .split(/\||,|\/| or | and /)
    .map((alternative) => [...(alternative.trim().match(WORD) ?? [])])
    .filter((words) => words.length > 0);
}

/** A node and all below it. */
export function nodesBelow(node: ArgumentNode): ArgumentNode[] {
  return [node, ...node.children.flatMap(nodesBelow)];
}

/** The ways to call a node, the surest first. */
function nodesCalled(written: string, among: ArgumentNode[], anyCase: boolean): ArgumentNode[] {
  const { byKeyword, byPlaceholder, byPlainName, bySmallKeyword, byChoiceName } = indexOf(among);
  // `--NX` is that keyword if there is one, and otherwise stands for `NX`.
  const word = byKeyword.has(written) ? written : written.replace(/^-+(?=.)/, '');
  const exact =
    byKeyword.get(word === '""' ? '' : word) ?? byPlaceholder.get(word) ?? byPlainName.get(plain(word));
  if (exact || !anyCase) return exact ?? [];
  // Pages call a choice of keywords by its name, as `unit` for `M | KM`.
  return bySmallKeyword.get(word.toLowerCase()) ?? byChoiceName.get(word) ?? [];
}

function plain(text = ''): string {
  return text.toLowerCase().replace(/[-_ ]/g, '');
}

type Lookup = 'byKeyword' | 'byPlaceholder' | 'byPlainName' | 'bySmallKeyword' | 'byChoiceName';
type Index = Record<Lookup, Map<string | undefined, ArgumentNode[]>> & { members: Set<ArgumentNode> };

/** Every entry of a page is looked up in the same list, which is indexed once. */
const indexes = new WeakMap<ArgumentNode[], Index>();

function indexOf(nodes: ArgumentNode[]): Index {
  const known = indexes.get(nodes);
  if (known) return known;
  const byPlainName = new Map<string, ArgumentNode[]>();
  for (const node of nodes.filter((one) => placeholderOf(one) !== undefined)) {
    for (const name of new Set([plain(node.argument.display), plain(node.argument.name)])) {
      if (name !== '' && !byPlainName.has(name)) byPlainName.set(name, []);
      byPlainName.get(name)?.push(node);
    }
  }
  const index = {
    members: new Set(nodes),
    byKeyword: Map.groupBy(nodes, ({ argument }) => argument.token),
    byPlaceholder: Map.groupBy(nodes, placeholderOf),
    byPlainName,
    bySmallKeyword: Map.groupBy(nodes, ({ argument }) => argument.token?.toLowerCase()),
    byChoiceName: Map.groupBy(nodes, ({ argument }) =>
      argument.type === 'oneof' ? argument.name : undefined,
    ),
  };
  indexes.set(nodes, index);
  return index;
}

/** Narrows down the places that have one word. If several different ones are left, none is meant. */
function theOneMeant(found: ArgumentNode[], nextWord: string | undefined): ArgumentNode[] {
  if (areOne(found)) return found;
  const least = Math.min(...found.map((node) => keywordsAbove(node).length));
  const narrowings: ((node: ArgumentNode) => boolean)[] = [
    (node) =>
      nextWord !== undefined &&
      shortSyntax(clauseOf(node).argument)
        .split(/[\s[\]<>|]+/)
        .filter(Boolean)[1] === nextWord,
    (node) => keywordsAbove(node).length === least,
    // `key` alone is not the `key` of `STORE key`.
    ({ argument }) => argument.token === undefined,
  ];
  let left = found;
  for (const narrowing of narrowings) {
    if (areOne(left)) return left;
    if (left.some(narrowing)) left = left.filter(narrowing);
  }
  return areOne(left) ? left : [];
}

/** The same argument, written once or in each alternative of a choice. */
export function areOne([first, ...others]: ArgumentNode[]): boolean {
  const written = (node: ArgumentNode): string => bareSyntax(node.argument);
  return others.every((other) => {
    const common = lineageOf(first).find((outer) => isInside(other, outer));
    return first && common?.argument.type === 'oneof' && written(other) === written(first);
  });
}
