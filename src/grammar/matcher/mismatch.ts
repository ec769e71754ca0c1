import { unique } from '../../text/data.ts';
import { didYouMean } from '../../text/near-match.ts';
import type { Outcome, Reading } from './simulate.ts';
import type { WordStep } from './steps.ts';
import { describeValue } from './values.ts';
import { quoteWord } from '../calls/words.ts';
import { type Argument, tokensOf } from '../../model/argument.ts';

const MOST_LISTED = 12;

/** Why a call is not valid. */
export interface Mismatch {
  /** The index of the word at fault, or the number of words if the call ends too soon. */
  word: number;
  message: string;
  expected: string[];
  hint?: string;
  /** The word looks like a keyword, and the command has none such. */
  unknownKeyword?: true;
}

/** Puts into words where the readings stopped. `word` is absent at the end of the call. */
export function describeMismatch(
  list: Argument[],
  { taken, waiting = [] }: Outcome,
  word: string | undefined,
): Omit<Mismatch, 'word'> {
  const alive = waiting.filter(({ step }) => step.kind !== 'within-span');
  if (alive.length === 0)
    return {
      message: `The count ${waiting[0]?.count} ends in the middle of an item.`,
      expected: [],
      hint: 'It is the number of words in the list.',
    };
  // Readings that took a keyword for a value are far-fetched, and would only confuse the list.
  const likely = alive.filter(({ keywords }) => keywords === alive[0]?.keywords);
  const expected = unique(likely.map(expectation));
  const wanted =
    expected.length > 1
      ? `${expected.slice(0, -1).slice(0, MOST_LISTED).join(', ')}${expected.length > MOST_LISTED + 1 ? ', ...' : ''} or ${expected.at(-1)}`
      : expected[0];
  if (word === undefined) return { message: `The call ends too soon: expected ${wanted}.`, expected };
  const keywords = likely.flatMap(({ step }) => (step.kind === 'token' ? [step.text] : []));
  const shown = quoteWord({ text: word.length > 40 ? `${word.slice(0, 40)}...` : word });
  return {
    message: `Expected ${wanted}, not ${shown}.`,
    expected,
    hint: unpaired(taken.at(-1)) ?? clash(list, taken, word.toUpperCase()) ?? didYouMean(word, keywords),
    unknownKeyword: (/^[A-Z][A-Z_-]+$/.test(word) && !tokensOf(list).includes(word)) || undefined,
  };
}

function expectation({ step, left, count }: Reading): string {
  if (step.kind === 'token') return step.text === '' ? '""' : step.text;
  if (step.kind !== 'value') return 'the end of the call';
  if (step.least !== undefined) return `${step.argument.display} (a count of ${step.least} or more)`;
  const isCounted = step.next.kind === 'countdown' && count > 1 && left < count;
  return isCounted ? `${step.argument.display} ${count - left} of ${count}` : describeValue(step.argument);
}

function unpaired(last: WordStep | undefined): string | undefined {
  return last?.pairsWith && `Give one ${last.argument.display} for each ${last.pairsWith.display}.`;
}

/** A keyword that would be fine, had it or one of its alternatives not been given already. */
function clash(list: Argument[], taken: WordStep[], word: string): string | undefined {
  const given = taken.flatMap((step) => (step.kind === 'token' ? [step.text] : []));
  if (given.includes(word)) return `${word} was already given.`;
  const keywordsOf = (argument: Argument): string[] =>
    tokensOf([argument]).map((token) => token.toUpperCase());
  const rival = (argument: Argument): string | undefined => {
    const own = argument.arguments.find((part) => keywordsOf(part).includes(word));
    const others =
      argument.type === 'oneof' && !argument.multiple
        ? argument.arguments.filter((part) => !keywordsOf(part).includes(word))
        : [];
    return own && (others.flatMap(keywordsOf).find((keyword) => given.includes(keyword)) ?? rival(own));
  };
  const other = list.map(rival).find(Boolean);
  return other && `${word} cannot be used with ${other}.`;
}
