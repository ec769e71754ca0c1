// Decides which argument of an old list became which of a new one.
import { shortSyntax } from '../grammar/syntax/forms.ts';
import { type Argument, isGroup } from '../model/argument.ts';

/** From an argument on one side to the same argument on the other. */
export type Pairs = Map<Argument, Argument>;

/** A keyword or a placeholder in a syntax line. */
const WORD = /[^\s[\]<>|.]+/g;

/** Pairs each new argument with its old self. The surest test is tried on all of them before the next. */
export function pairArguments(before: Argument[], after: Argument[]): Pairs {
  const isSpelledOutInPlace = (old: Argument, now: Argument): boolean =>
    before.indexOf(old) === after.indexOf(now) && isSpelledOut(old, now);
  const pairs: Pairs = new Map();
  const taken = new Set<Argument>();
  for (const isSame of [haveSameSyntax, startAlike, mayBeRenamed, isSpelledOutInPlace]) {
    for (const now of after.filter((argument) => !pairs.has(argument))) {
      const old = before.find((candidate) => !taken.has(candidate) && isSame(candidate, now));
      if (!old) continue;
      pairs.set(now, old);
      taken.add(old);
    }
  }
  return pairs;
}

export function reversed(pairs: Pairs): Pairs {
  return new Map([...pairs].map(([one, other]) => [other, one]));
}

/**
 * Finds each group on one side that stands for several neighbours in `others`, the list on the other
 * side: `[NX | XX]` for `[NX] [XX]`. That is one change, and not many.
 */
export function findRegroupings(pairs: Pairs, others: Argument[]): Map<Argument, Argument[]> {
  const paired = new Set(pairs.values());
  const found = new Map<Argument, Argument[]>();
  for (const [group, counterpart] of pairs) {
    if (!isGroup(group)) continue;
    const words = wordsOf(group);
    const isMember = (other: Argument): boolean =>
      other === counterpart || (!paired.has(other) && words.includes(wordsOf(other)[0] ?? ''));
    const span = others.slice(others.findIndex(isMember), others.findLastIndex(isMember) + 1);
    const members = span.filter((other) => other === counterpart || !paired.has(other));
    if (members.length > 1) found.set(group, members);
  }
  return found;
}

/** Keyword options may come in any order, so only the order of the rest counts. */
export function isReordered(before: Argument[], after: Argument[], pairs: Pairs): boolean {
  const oldPlaces = after
    .filter((now) => !(now.optional && isKeywordLed(now)))
    .flatMap((now) => pairs.get(now) ?? [])
    .map((old) => before.indexOf(old));
  return oldPlaces.some((place, index) => place < (oldPlaces[index - 1] ?? place));
}

function haveSameSyntax(old: Argument, now: Argument): boolean {
  return shortSyntax(old) === shortSyntax(now);
}

function startAlike(old: Argument, now: Argument): boolean {
  return leadsOf(old).some((lead) => leadsOf(now).includes(lead));
}

/** Placeholders that are left over on both sides were renamed. */
function mayBeRenamed(old: Argument, now: Argument): boolean {
  return !isKeywordLed(old) && !isKeywordLed(now) && old.optional === now.optional;
}

function wordsOf(argument: Argument): string[] {
  return shortSyntax(argument).match(WORD) ?? [];
}

/** One side says "a string" where the other lists the keywords that it may be. */
export function isSpelledOut(a: Argument, b: Argument): boolean {
  const lists = ({ type, arguments: parts }: Argument): boolean =>
    type === 'oneof' && parts.every((part) => part.type === 'pure-token');
  return (a.type === 'string' && lists(b)) || (b.type === 'string' && lists(a));
}

/** What an argument can start with. Two that share any of it are the same argument. */
function leadsOf(argument: Argument): string[] {
  if (!isGroup(argument))
    return [
      argument.token === undefined ? `value ${argument.display.toLowerCase()}` : `token ${argument.token}`,
    ];
  const required = argument.type === 'block' ? argument.arguments.findIndex(({ optional }) => !optional) : -1;
  return argument.arguments.slice(0, required === -1 ? undefined : required + 1).flatMap(leadsOf);
}

function isKeywordLed(argument: Argument): boolean {
  return leadsOf(argument).every((lead) => lead.startsWith('token '));
}
