// Tests the reading of a syntax line against the command's own page.
import type { Argument } from '../../model/argument.ts';
import type { Doubt } from '../../model/command.ts';
import { isKeywordLike, refusalOf } from '../matcher/doubts.ts';
import type { Match } from '../matcher/match.ts';
import { createMatcher } from '../matcher/matcher.ts';
import { ambiguitiesOf, rewritten } from './ambiguities.ts';
import type { Ambiguity } from './ambiguity.ts';
import { type Evidence, type ExampleCall, leaningOf, type Term } from './evidence.ts';
import { isArrow } from './parse/items.ts';
import { parseSyntax } from './parse.ts';
import { keywordsOf } from './keywords.ts';
import { unlistedOptions } from './unlisted-options.ts';

// Each is tried against each example. No real line comes near this.
const MOST_AMBIGUITIES = 100;

export interface Settled {
  arguments: Argument[];
  doubts: Doubt[];
  /** What the page left open, each in a sentence. */
  questions: string[];
  /** The examples that no reading takes. */
  refused: { example: ExampleCall; match: Match }[];
  /** Options that the text explains and the line lacks. */
  unlisted: Term[];
}

/** One way to read the line, with what it makes of each example. */
interface Reading {
  /** Where it departs from the plain reading. */
  changes: Ambiguity[];
  arguments: Argument[];
  matches: Match[];
}

/**
 * `TOP N key [nx | xx]` becomes `TOP <N> key [NX | XX]` on a page that says "the N heaviest" and explains NX.
 * What the page does not settle becomes a doubt. `plain` is what `parseSyntax` made of the line.
 */
export function settle(name: string, line: string, plain: Argument[], page: Evidence): Settled {
  const tested = (changes: Ambiguity[], list: Argument[]): Reading => {
    const match = createMatcher([{ name, arguments: list }]);
    const matchOf = ({ call, withArrow }: ExampleCall): Match => {
      const whole = withArrow === undefined ? undefined : match(withArrow);
      return whole?.valid && whole.words.some(isArrowKeyword) ? whole : match(call);
    };
    return { changes, arguments: list, matches: page.examples.map(matchOf) };
  };
  /** Undefined if the change makes no difference, or fits an example less well. */
  const changed = (from: Reading, more: Ambiguity[]): Reading | undefined => {
    const changes = [...from.changes, ...more];
    const { arguments: list, fault } = parseSyntax(rewritten(line, changes), name);
    if (fault || JSON.stringify(withoutCopies(list)) === JSON.stringify(from.arguments)) return undefined;
    const reading = tested(changes, withoutCopies(list));
    return from.matches.every((match, index) => isNoWorse(reading.matches[index], match))
      ? reading
      : undefined;
  };

  const all = ambiguitiesOf(line, name).slice(0, MOST_AMBIGUITIES);
  const leaning = Map.groupBy(all, (one) => leaningOf(one, all, line, page));
  const told = leaning.get('other') ?? [];
  let reading = tested([], plain);
  const withAll = told.length > 0 && changed(reading, told);
  if (withAll) reading = withAll;
  else for (const one of told) reading = changed(reading, [one]) ?? reading;

  // Several changes may be needed before an example passes, as for `MOVE FROM_JAR TO_JAR`.
  let trial = reading;
  for (const one of all) {
    if (trial.changes.includes(one) || !trial.matches.some((match) => mayExplain(one, match, page))) continue;
    const next = changed(trial, [one]);
    if (next && wordsTaken(next) > wordsTaken(trial)) trial = next;
    if (passes(trial) > passes(reading)) reading = trial;
  }

  const open = (leaning.get('unclear') ?? []).filter(
    (one) => !reading.changes.includes(one) && changed(reading, [one]),
  );
  const rivals = open.length > 1 ? [...open.map((one) => [one]), open] : [open];
  const readingDoubts = rivals.flatMap((some): Doubt[] => {
    const rival = some.length > 0 && changed(reading, some);
    return rival ? [{ reason: some.map(questionOf).join(' '), reading: rival.arguments }] : [];
  });
  const refused = page.examples.flatMap((example, index) => {
    const match = reading.matches[index];
    return match?.error && example.isCertain ? [{ example, match }] : [];
  });
  const unlisted = unlistedOptions(name, reading.arguments, page.terms);
  const doubts = [
    ...readingDoubts,
    ...unlisted.map(({ word }) => ({
      reason: `The page explains ${word}, which its syntax line lacks.`,
      keyword: word,
    })),
    ...refused.flatMap(({ match }) => doubtsFromExample(match, reading.arguments)),
  ];
  return {
    arguments: reading.arguments,
    doubts: [...new Map(doubts.map((doubt) => [JSON.stringify(doubt), doubt])).values()],
    questions: open.map(questionOf),
    refused,
    unlisted,
  };
}

function isArrowKeyword({ role, text }: Match['words'][number]): boolean {
  return role === 'token' && isArrow(text);
}

/** Whether a refused example is cause to try the other meaning. A mistyped keyword is none. */
function mayExplain({ kind, words: [word] }: Ambiguity, { error, words }: Match, page: Evidence): boolean {
  if (!error) return false;
  if (!kind.endsWith('capitals')) return ['dots', 'arrow', 'bracketed-phrase'].includes(kind);
  const typed = words[error.word]?.text;
  const isEverTyped = page.examples.some((example) =>
    example.words.some((one) => one.toUpperCase() === word),
  );
  if (typed === undefined || isKeywordLike(typed) || isEverTyped || error.hint !== undefined) return false;
  return error.expected.includes(word ?? '') && (kind !== 'optional-capitals' || /\d/.test(typed));
}

/** `[EXAT time] [exat time]` is one option. */
function withoutCopies(list: Argument[]): Argument[] {
  const written = list.map((argument) => JSON.stringify(argument));
  return list.filter(
    ({ optional, token }, index) => !optional || token === undefined || written[index] !== written[index - 1],
  );
}

/** An example that passed still does, and none of its keywords has become a value. */
function isNoWorse(now: Match | undefined, before: Match): boolean {
  const keywordsIn = ({ words }: Match): number => words.filter(({ role }) => role === 'token').length;
  if (!before.valid) return true;
  // What follows an example's arrow may be its reply, and so counts for nothing.
  return now?.valid === true && (before.words.some(isArrowKeyword) || keywordsIn(now) >= keywordsIn(before));
}

function passes({ matches }: Reading): number {
  return matches.filter(({ valid }) => valid).length;
}

function wordsTaken({ matches }: Reading): number {
  return matches.reduce((sum, { error, words }) => sum + (error?.word ?? words.length + 1), 0);
}

function questionOf({ kind, words }: Ambiguity): string {
  if (kind === 'dots') return `The dots may repeat the whole choice, or only the values of ${words.join()}.`;
  if (kind === 'pair') return `The dots may repeat "${words.join(' ')}", or only the last word.`;
  if (kind === 'arrow') return 'The arrow may be a keyword, or point at the reply.';
  if (kind === 'bracketed-phrase') return `<${words.join(' ')}> may open with a keyword, or name one value.`;
  const listed = words.map((word) => `"${word}"`).join(', ');
  return `${listed} may be ${words.length > 1 ? 'keywords or values' : 'a keyword or a value'}.`;
}

/** Calls are in doubt that have a keyword which only the example knows, or that fail where it does. */
function doubtsFromExample(match: Match, list: Argument[]): Doubt[] {
  const known = keywordsOf(list);
  const unknown = match.words
    .slice(0, (match.error?.word ?? 0) + 1)
    .filter(({ role, text }) => role !== 'command' && isKeywordLike(text) && !known.includes(text));
  return [
    ...unknown.map(({ text }) => ({
      reason: `An example on the page has ${text}, which its syntax line lacks.`,
      keyword: text,
    })),
    {
      reason: 'The syntax line refuses such a call, but an example on the page has one.',
      refusal: refusalOf(match),
    },
  ];
}
