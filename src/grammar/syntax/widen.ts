// Makes a command's stated arguments take the calls that its page's syntax line allows.
import { type Argument, everyNode, isValue } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { quoteWord } from '../calls/words.ts';
import { refusalOf } from '../matcher/doubts.ts';
import type { Match } from '../matcher/match.ts';
import { arityMismatch, createMatcher } from '../matcher/matcher.ts';
import { isNumeric } from '../matcher/values.ts';
import { sampleCalls, type SampleWord } from './sample-calls.ts';
import { keywordsOf, leadingKeyword } from './keywords.ts';

// Each node is tried against each call. No real command comes near this.
const MOST_NODES = 200;

export interface Widened extends Pick<Grammar, 'arguments' | 'alsoTakes' | 'doubts'> {
  /** A call that the line allows and the stated arguments refused, in the line's own words. */
  refused?: string;
}

/** `key BRIEF` beside the line `key [BRIEF]` becomes `key [BRIEF]`. Types and versions stay. */
export function widen({ name, arguments: known, arity }: Grammar, written: Argument[]): Widened {
  const lineNodes = everyNode(written);
  if (lineNodes.length + everyNode(known).length > MOST_NODES || isAbridged(written, known))
    return { arguments: known };
  const refusedBy = (list: Argument[], calls: SampleWord[][]): SampleWord[][] => {
    const match = sampleMatcher(name, list);
    return calls.filter((words) => !match(words).valid);
  };
  const byLine = sampleMatcher(name, written);
  const samples = sampleCalls(written).filter((words) => byLine(words).valid);
  const refused = refusedBy(known, samples);
  if (!refused[0]) return { arguments: known };

  // Where the arity sides with the arguments, the line is as likely to be the wrong one.
  const fitsArity = (words: SampleWord[]): boolean =>
    !arityMismatch({ name, arity }, name.split(' ').length + words.length);
  const allowed = samples.filter(fitsArity);
  let best = { list: known, left: refusedBy(known, allowed) };
  const attempt = (list: Argument[]): void => {
    const left = refusedBy(list, allowed);
    if (left.length < best.left.length && left.every((words) => best.left.includes(words)))
      best = { list, left };
  };
  // The line may go on with values where the arguments end.
  const extra = written.slice(known.length);
  if (extra.length > 0 && extra.every((part) => isValue(part) && part.token === undefined))
    attempt([...known, ...extra]);
  for (let index = 0; best.left.length > 0 && index < everyNode(best.list).length; index++) {
    for (const loosen of LOOSENINGS) {
      const node = everyNode(best.list)[index];
      const counterpart =
        node &&
        (lineNodes.find((other) => labelOf(other) === labelOf(node)) ?? written[best.list.indexOf(node)]);
      const looser = node && counterpart && loosen(node, counterpart);
      if (node && looser) attempt(replaced(best.list, node, looser));
    }
  }

  const match = sampleMatcher(name, best.list);
  const reason = 'The syntax line allows such a call, but the arguments and the arity do not.';
  const doubts = refusedBy(
    best.list,
    refused.filter((words) => !fitsArity(words)),
  ).map((words) => ({ reason, refusal: refusalOf(match(words)) }));
  const refusals = best.left.map((words) => refusalOf(match(words)));
  return {
    arguments: best.list,
    refused: [name, ...refused[0].map(({ text }) => text)].join(' '),
    ...(doubts.length > 0 && { doubts }),
    ...(refusals.length > 0 && { alsoTakes: { arguments: written, refusals } }),
  };
}

/** A value is typed as 1, which may also be a count. Where keywords spell it out, as for `policy`, the first stands in. */
function sampleMatcher(name: string, list: Argument[]): (words: SampleWord[]) => Match {
  const match = createMatcher([{ name, arguments: withoutTypes(list) }]);
  const keywords = keywordsOf(list);
  const nameLength = name.split(' ').length;
  const matchWords = (words: SampleWord[]): Match => {
    const typed = words.map((word) => (word.isValue ? '1' : quoteWord(word)));
    const result = match([name, ...typed].join(' '));
    const { word = 0, expected = [] } = result.error ?? {};
    const text = expected.find((one) => keywords.includes(one));
    if (!words[word - nameLength]?.isValue || text === undefined) return result;
    const spelled = matchWords(words.with(word - nameLength, { text, isValue: false }));
    return spelled.valid && !expected.includes('the end of the call') ? spelled : result;
  };
  return matchWords;
}

/** A line has no types, so what follows from them is no difference between the two. */
function withoutTypes(list: Argument[]): Argument[] {
  return list.map((argument) => ({
    ...argument,
    type: isNumeric(argument) ? 'string' : argument.type,
    arguments: withoutTypes(argument.arguments),
  }));
}

/** Whether the line only sums up a clause whose keywords the arguments spell out, as `name value ...` does `DIM n`. */
function isAbridged(written: Argument[], known: Argument[]): boolean {
  const keywords = keywordsOf(written);
  const inClauses = everyNode(known).flatMap(({ type, arguments: parts }) => (type === 'block' ? parts : []));
  return inClauses.some(
    ({ token, optional }) => token && !optional && !keywords.includes(token.toUpperCase()),
  );
}

/** The ways in which a part of the line may allow more than its counterpart among the arguments. */
const LOOSENINGS: ((node: Argument, counterpart: Argument) => Argument | false)[] = [
  (node, counterpart) => counterpart.optional && !node.optional && { ...node, optional: true },
  (node, counterpart) =>
    counterpart.multiple &&
    (!node.multiple || node.multipleToken !== counterpart.multipleToken) && {
      ...node,
      multiple: true,
      multipleToken: counterpart.multipleToken && node.token !== undefined,
    },
];

function labelOf(argument: Argument): string {
  return leadingKeyword(argument) ?? argument.display.toLowerCase();
}

/** A node that does not hold `old` stays the same object. */
function replaced(list: Argument[], old: Argument, node: Argument): Argument[] {
  return list.map((part) => {
    if (part === old) return node;
    return everyNode(part.arguments).includes(old)
      ? { ...part, arguments: replaced(part.arguments, old, node) }
      : part;
  });
}
