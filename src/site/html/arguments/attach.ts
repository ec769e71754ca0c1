import type { Element } from 'hast';
import { type ArgumentNode, clauseOf } from '../../../grammar/argument-nodes.ts';
import { once } from '../../../text/data.ts';
import { isElement } from '../tree.ts';
import type { Entry } from './entries.ts';
import { type Named, namedBy, nodesBelow } from './heads.ts';

/** An entry explains its own word best, a word that it shares less well, and one that it only names least. */
const CLAIMS = { own: 0, shared: 1, named: 2, stray: 3 } as const;

/** The entry that explains each node. Where it is not clear which node an entry means, it has none. */
export function attachEntries(
  name: string,
  nodes: ArgumentNode[],
  entries: Entry[],
): Map<ArgumentNode, Entry> {
  const readings = new Map<Entry, Named & { isStray: boolean }>();
  const byKeyword = Map.groupBy(nodes, ({ argument }) => argument.token);
  const nodesWithin = once((outer: Entry | undefined) => {
    const { subjects = [], others = [] } = (outer && readings.get(outer)) ?? {};
    return [...new Set([...subjects, ...others].flatMap((one) => nodesBelow(clauseOf(one))))];
  });
  const choiceLists = listsOfOneChoice(entries, nodes);
  const twinChoices = twinChoicesOf(entries, nodes);
  for (const entry of entries) {
    const head = headOf(entry, name);
    const within = nodesWithin(entry.outer);
    const near = namedBy(head, within, true);
    if (near.subjects.length > 0) readings.set(entry, { ...near, isStray: false });
    else if (within.length === 0 && !isInDetails(entry)) {
      const isTold =
        entry.section.kind === 'arguments' ||
        entry.element.tagName === 'details' ||
        choiceLists.has(entry.list);
      readings.set(entry, {
        ...namedBy(head, twinChoices.get(entry) ?? nodes, isTold && entry.isMarked),
        isStray: false,
      });
    } else {
      // Inside another argument's entry, a small word such as `min` is most likely one of its values.
      const keywords = byKeyword.get(/^[^\s|,/[<]*/.exec(head)?.[0]) ?? [];
      readings.set(entry, { ...namedBy(head, keywords, false), isStray: true });
    }
  }

  const naming = entries.filter((entry) => readings.get(entry)?.subjects.length);
  const perList = Map.groupBy(naming, ({ list }) => list);
  const itemsIn = once(
    (list: Element | undefined) =>
      list?.children.filter((node) => isElement(node) && node.tagName !== 'br').length ?? Infinity,
  );
  const best = new Map<ArgumentNode, { entry: Entry; rank: number }>();
  for (const entry of naming) {
    const { subjects = [], others = [], isStray } = readings.get(entry) ?? {};
    const isListOfArguments = (perList.get(entry.list)?.length ?? 0) * 2 >= itemsIn(entry.list);
    if (!isCredible(entry, subjects, isListOfArguments)) continue;
    const words = new Set(subjects.map(({ argument }) => argument.token ?? argument.display));
    const claim = (node: ArgumentNode, strength: number): void => {
      // At equal strength, the arguments section wins, then a head that stands apart, then the earlier entry.
      const rank =
        (isStray ? CLAIMS.stray : strength) * 4 +
        Number(entry.section.kind !== 'arguments') * 2 +
        Number(!entry.isApart);
      if (rank < (best.get(node)?.rank ?? Infinity)) best.set(node, { entry, rank });
    };
    // A line within an entry that goes on about the same word adds to that entry, and does not replace it.
    const isAside = (node: ArgumentNode): boolean => {
      const outer = entry.outer && readings.get(entry.outer);
      return outer?.subjects.length === 1 && outer.subjects[0] === node;
    };
    for (const node of subjects)
      if (!isAside(node)) claim(node, words.size === 1 ? CLAIMS.own : CLAIMS.shared);
    for (const node of others) claim(node, CLAIMS.named);
  }
  return new Map(nodes.flatMap((node) => (best.has(node) ? [[node, best.get(node)?.entry as Entry]] : [])));
}

function isInDetails({ outer }: Entry): boolean {
  return outer !== undefined && (outer.element.tagName === 'details' || isInDetails(outer));
}

/** A head that is a whole call is about its first keyword. One such as `count > 0` tells of a single case. */
function headOf({ head }: Entry, name: string): string {
  if (/\s[<>=]=?\s-?\d/.test(head)) return '';
  if (!head.startsWith(`${name} `)) return head;
  const rest = head.slice(name.length + 1);
  return rest.slice(Math.max(0, rest.search(/\b[A-Z]{2,}/)));
}

/** Where a choice is written twice, as in `LEFT | RIGHT` for each end, and has as many entries, they go in order. */
function twinChoicesOf(entries: Entry[], nodes: ArgumentNode[]): Map<Entry, ArgumentNode[]> {
  const wordsOf = ({ head }: Entry): string => head.match(/[A-Z]{2,}/g)?.join(' ') ?? head;
  const choices = Map.groupBy(
    nodes.filter(({ argument }) => argument.type === 'oneof'),
    ({ children }) => children.map(({ argument }) => argument.token).join(' '),
  );
  const meant = new Map<Entry, ArgumentNode[]>();
  for (const [words, twins] of Map.groupBy(entries, wordsOf)) {
    const places = choices.get(words) ?? [];
    if (twins.length < 2 || twins.length !== places.length) continue;
    for (const [index, entry] of twins.entries())
      if (entry.head.includes('|')) meant.set(entry, nodesBelow(places[index] as ArgumentNode));
  }
  return meant;
}

/** Lists with an item for each keyword of a choice and no other, as "**m** for meters" and the rest of `M | KM`. */
function listsOfOneChoice(entries: Entry[], nodes: ArgumentNode[]): Set<Element | undefined> {
  const inOrder = (words: string[]): string =>
    words
      .map((word) => word.toLowerCase())
      .sort()
      .join(' ');
  const choices = new Set(
    nodes
      .filter(({ argument }) => argument.type === 'oneof')
      .map(({ children }) => inOrder(children.map(({ argument }) => argument.token ?? ''))),
  );
  const lists = [...Map.groupBy(entries, ({ list }) => list)];
  return new Set(
    lists
      .filter(([list, items]) => list && choices.has(inOrder(items.map(({ head }) => head))))
      .map(([list]) => list),
  );
}

/** Outside an arguments section, a list may as well be of reply fields or of remarks. */
function isCredible(entry: Entry, subjects: ArgumentNode[], isListOfArguments: boolean): boolean {
  const { element, section, isApart, isMarked, outer, head } = entry;
  if (entry.quote.length === 0 || (!isApart && !isMarked)) return false;
  const isKeyword = subjects.every(
    ({ argument }) => argument.token !== undefined && head.includes(argument.token),
  );
  if (element === section.heading)
    return (
      head.split(' ').length <= (isMarked ? Infinity : 2) &&
      (isKeyword || isMarked || section.kind === 'arguments')
    );
  if (section.kind === 'arguments' || element.tagName === 'details' || outer?.element.tagName === 'details')
    return true;
  return (isKeyword && isApart) || isListOfArguments;
}
