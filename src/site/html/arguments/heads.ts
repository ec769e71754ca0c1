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

const WORD = /[\p{L}\p{N}_@#][\p{L}\p{N}_:.@-]*(?<![.:])|""|(?<=^|[\s[<|(])[=~*$+>-](?=$|[\s\]>|)])/gu;

export interface Named {
  /** Those that the head, or one of its alternatives, opens with. */
  subjects: ArgumentNode[];
  /** Those that it goes on to name, as `min` in `FILTER_BY_VALUE min max`. */
  others: ArgumentNode[];
}

/** `among` are the nodes that may be meant. A word in another letter case than its keyword fits only if `anyCase`. */
export function namedBy(head: string, among: ArgumentNode[], anyCase: boolean): Named {
  const named: Named = { subjects: [], others: [] };
  for (const [first = '', ...rest] of alternativesOf(head)) {
    const subjects = theOneMeant(nodesCalled(first, among, anyCase), rest[0]);
    // What follows a bar may belong to the alternative before it, as `no` in `SKIPME yes | no`.
    if (subjects.length === 0 && named.subjects.length === 0) break;
    named.subjects.push(...subjects);
    const inClause = among.filter((node) => subjects.some((subject) => isInside(node, clauseOf(subject))));
    for (const word of rest) {
      const inside = nodesCalled(word, inClause, true);
      const isOfThisHead = (node: ArgumentNode): boolean =>
        [node, ...keywordsAbove(node)].every(
          ({ argument: { token } }) => token === undefined || head.includes(token),
        );
      const anywhere = nodesCalled(word, among, false).filter(isOfThisHead);
      const found = inside.length > 0 ? inside : anywhere;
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

function nodesCalled(word: string, among: ArgumentNode[], anyCase: boolean): ArgumentNode[] {
  const plain = (text = ''): string => text.toLowerCase().replace(/[-_ ]/g, '');
  const tests: ((node: ArgumentNode) => boolean)[] = [
    ({ argument }) => argument.token === (word === '""' ? '' : word),
    (node) => placeholderOf(node) === word,
    (node) =>
      placeholderOf(node) !== undefined &&
      plain(word) !== '' &&
      [node.argument.display, node.argument.name].some((name) => plain(name) === plain(word)),
    ({ argument }) => anyCase && argument.token?.toLowerCase() === word.toLowerCase(),
    // Pages call a choice of keywords by its name, as `unit` for `M | KM`.
    ({ argument }) => anyCase && argument.type === 'oneof' && argument.name === word,
  ];
  return tests.map((test) => among.filter(test)).find((found) => found.length > 0) ?? [];
}

/** Narrows down the places that have one word. If several different ones are left, none is meant. */
function theOneMeant(found: ArgumentNode[], nextWord: string | undefined): ArgumentNode[] {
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
function areOne([first, ...others]: ArgumentNode[]): boolean {
  const written = (node: ArgumentNode): string => bareSyntax(node.argument);
  return others.every((other) => {
    const common = lineageOf(first).find((outer) => isInside(other, outer));
    return first && common?.argument.type === 'oneof' && written(other) === written(first);
  });
}
