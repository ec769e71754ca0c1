// Tests arguments that metadata states against the source's text and examples.
import type { Doubt, Grammar } from '../../model/command.ts';
import { isKeywordLike, refusalOf } from '../matcher/doubts.ts';
import type { Match } from '../matcher/match.ts';
import { arityMismatch, createMatcher } from '../matcher/matcher.ts';
import { type Evidence, type ExampleCall, hasWord } from './evidence.ts';
import { keywordsOf } from './keywords.ts';
import { unlistedOptions } from './unlisted-options.ts';

/** With so many keywords that nothing explains, an example has a whole clause that the arguments lack. */
const KEYWORDS_OF_A_CLAUSE = 3;

/**
 * Where the arguments are shown to be incomplete. `page` is the command's own, and `others` are
 * pages that call it too. Metadata is right more often than an example is, so a slip shows nothing.
 */
export function gapsOf(command: Grammar, page: Evidence, others: Evidence[]): Doubt[] {
  const match = createMatcher([command]);
  const pages = [page, ...others];
  const prose = pages.map((one) => one.prose).join('\n');
  const fromExamples = pages
    .flatMap(({ examples }) => examples)
    .flatMap((example) => {
      const result = match(example.call);
      return isSlip(command, result) ? [] : gapsShownBy(example, result, command, { ...page, prose });
    });
  const shown = fromExamples.flatMap(({ keyword }) => keyword ?? []);
  const fromText = unlistedOptions(command.name, command.arguments, page.terms, shown).map(({ word }) => ({
    reason: `The page explains ${word}, which the syntax lacks.`,
    keyword: word,
  }));
  const byReason = new Map([...fromExamples, ...fromText].map((doubt) => [JSON.stringify(doubt), doubt]));
  return [...byReason.values()].map((doubt) => ({ ...doubt, unreported: true }));
}

/** A misspelt, shortened or repeated keyword, or a number of words that the arity refuses too. */
function isSlip(command: Grammar, { error, words }: Match): boolean {
  const typed = words[error?.word ?? words.length]?.text.toUpperCase() ?? '';
  const isShortened = error?.expected.some((keyword) => keyword.split(/[-_]/).includes(typed)) ?? false;
  return isShortened || error?.hint !== undefined || arityMismatch(command, words.length) !== undefined;
}

function gapsShownBy(example: ExampleCall, match: Match, command: Grammar, page: Evidence): Doubt[] {
  const { error, words } = match;
  if (!error) return [];
  const known = keywordsOf(command.arguments);
  const isUnknown = words.map(
    ({ role, text }) => role !== 'command' && isKeywordLike(text) && !known.includes(text),
  );
  // An unknown keyword may pass for a value, so that the call is refused only at the next word.
  const at =
    isUnknown[error.word - 1] && words[error.word - 2]?.role === 'token' ? error.word - 1 : error.word;
  const [before, stray] = [words[at - 1], words[at]];
  if (!before || !stray) return [];

  const isAnswered = example.isCertain && example.hasReply;
  if (!isUnknown[at]) {
    // `ALIGN -`, where the metadata wants a number.
    const isValueOfOption = before.role === 'token' && page.examples.includes(example);
    const reason = `An example has a value after ${before.text.toUpperCase()} that the syntax refuses.`;
    return isAnswered && isValueOfOption ? [{ reason, refusal: refusalOf(match) }] : [];
  }
  if (!isAnswered && !hasWord(page.prose, stray.text)) return [];
  const unexplained = words.filter(
    ({ text }, index) => index >= at && isUnknown[index] && !page.terms.some(({ word }) => word === text),
  );
  const isClause = unexplained.length >= KEYWORDS_OF_A_CLAUSE;
  if (!isClause || before.role !== 'token')
    return [{ reason: `An example has ${stray.text}, which the syntax lacks.`, keyword: stray.text }];
  const keyword = before.text.toUpperCase();
  return [{ reason: `An example has arguments after ${keyword} that the syntax lacks.`, keyword }];
}
