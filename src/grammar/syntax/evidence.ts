// What the words of a page say of each ambiguity in its syntax line.
import { isCountName } from '../counts.ts';
import type { Ambiguity } from './ambiguity.ts';
import { isPlaceholderInCapitals } from './placeholders.ts';

/** What a command's page tells besides its syntax line. */
export interface Evidence {
  /** The calls of the command that it shows as working. */
  examples: ExampleCall[];
  /** The words that open an item, a row or a line that explains them. */
  terms: Term[];
  /** Its text outside code blocks, with no marks. */
  prose: string;
}

export interface ExampleCall {
  call: string;
  /** The whole of `LINK a -> b`, whose `call` ends before the arrow. */
  withArrow?: string;
  /** Those after the name. */
  words: string[];
  line: number;
  /** A prompt, a `cli` block or a heading shows it to be a call. Otherwise it may be a pattern for one. */
  isCertain: boolean;
  /** The page shows what a server answered. */
  hasReply: boolean;
}

export interface Term {
  word: string;
  text: string;
  line: number;
  /** Terms that stand side by side have the same number. */
  list: number;
  /** It stands under a heading or a label such as "Options". */
  isUnderOptions: boolean;
}

/** The line means the other thing, may mean it, or gives no cause to think so. */
export type Leaning = 'other' | 'unclear' | 'as-read';

/** A flag's text says what it does. One that opens like this tells of a value. */
const DESCRIBES_VALUE = /^(the|an?|number|how)\b/i;
const BEFORE_AMOUNT = 'the|top|first|last|next|up to|at most|at least|than|every|within|after|by|for|of';
const NAMES_KEYWORD = 'option|keyword|flag|modifier|clause|subcommand|command|token';
/** `withscores` */
const FLAG_NAME = /^with[a-z]{3,}$/;
/** No reply has an option, as `-> to [BOTH]` does. */
const OPTION_AFTER_ARROW = /[-=]> .*\[[A-Z]{2}/;
const MAY_BE_REPLY = /^(length|count|size|status|values?|items?|members?|elements?|id|ttl)$/i;
const REPLY_WORD = /^(ok|nil|null|reply|result|integer|int|string|array|list|bool|boolean|number)$/i;

export function leaningOf(ambiguity: Ambiguity, all: Ambiguity[], line: string, page: Evidence): Leaning {
  const { kind, words } = ambiguity;
  const [word = ''] = words;
  switch (kind) {
    case 'choice-of-clauses':
      // As values, the alternatives could not be told apart.
      return words.some(isValueName) ? 'as-read' : 'other';
    case 'choice':
      if (words.some(isValueName)) return 'as-read';
      if (words.some((one) => isTyped(one, page) || isInCapitals(one, all, page))) return 'other';
      return words.every((one) => /^[a-z]+$/.test(one)) ? 'unclear' : 'as-read';
    case 'clause':
    case 'flag':
      return leaningOfOption(ambiguity, all, line, page);
    case 'lower-case':
      return isTypedAmongValues(word.toUpperCase(), line, page) &&
        !isValueName(word) &&
        !hasWord(line, word.toUpperCase())
        ? 'other'
        : 'as-read';
    case 'bracketed-capitals':
      if (isValueName(word) || !/<[a-z]/.test(line)) return 'as-read';
      if (isTyped(word, page) || isCalledKeyword(word, page)) return 'other';
      return /^[A-Z]{3,}S$/.test(word) ? 'unclear' : 'as-read';
    case 'bracketed-phrase':
      // Quotes hold a remark in `<TTL "ms">`, and a value in `<MATCH "pattern">`.
      return words.some((one) => one.startsWith('"')) && !isTyped(word, page) ? 'unclear' : 'as-read';
    case 'capitals':
    case 'closing-capitals':
    case 'optional-capitals':
      return leaningOfCapitals(ambiguity, page);
    case 'dots':
      // A keyword in the plural, as LABELS is, opens a list.
      return /[^S]S$/.test(word) ? 'other' : 'unclear';
    case 'clause-dots':
      return page.examples.some((one) => one.words.filter((typed) => typed.toUpperCase() === word).length > 1)
        ? 'other'
        : 'as-read';
    case 'pair':
      return 'unclear';
    case 'arrow':
      return leaningOfArrow(ambiguity, line, page);
  }
}

/** `key -> integer` shows a reply, and `from -> to [BOTH]` has a keyword. */
function leaningOfArrow(
  { words: [arrow = ''], next = 'reply' }: Ambiguity,
  line: string,
  page: Evidence,
): Leaning {
  if (isTyped(arrow, page)) return 'as-read';
  if (REPLY_WORD.test(next)) return 'other';
  if (OPTION_AFTER_ARROW.test(line) || !page.examples.some(({ withArrow }) => withArrow)) return 'as-read';
  // An example's arrow can be read in both ways too.
  return MAY_BE_REPLY.test(next) ? 'other' : 'unclear';
}

/** `[raw]` or `[px time]`. */
function leaningOfOption(
  { kind, words: [word = ''], next }: Ambiguity,
  all: Ambiguity[],
  line: string,
  page: Evidence,
): Leaning {
  const capitals = word.toUpperCase();
  // The page's COUNT is the keyword of `[COUNT count]`, and says nothing of the value.
  if (new RegExp(`\\b${capitals} +<?${word}\\b`).test(line)) return 'as-read';
  if (kind === 'clause' ? next === word : FLAG_NAME.test(word)) return 'other';
  if (isTypedAmongValues(capitals, line, page)) return 'other';
  if (isValueName(word))
    return kind === 'clause' && isExplainedInCapitals(word, all, page) ? 'unclear' : 'as-read';
  if (isExplainedInCapitals(word, all, page)) {
    const text = page.terms.find((term) => term.word === capitals)?.text ?? '';
    return kind === 'flag' && DESCRIBES_VALUE.test(text) ? 'unclear' : 'other';
  }
  if (isCalledKeyword(capitals, page) || isTypedAmongValues(word, line, page)) return 'other';
  const isAlternative = new RegExp(`\\| *${word}\\b|\\b${word} *\\|`).test(line);
  if (isAlternative && isTyped(word, page)) return 'other';
  // `[px time]` beside `[EX time]`
  const hasLookalike =
    /^[a-z]/.test(next ?? '') && new RegExp(`[[|] *[A-Z]+ +${literal(next ?? '')} *[\\]|]`).test(line);
  return hasLookalike || (kind === 'clause' && hasWord(page.prose, capitals)) ? 'unclear' : 'as-read';
}

/** `N` or `[COUNT]`. */
function leaningOfCapitals({ kind, words: [word = ''], next }: Ambiguity, page: Evidence): Leaning {
  if (isTyped(word, page) || isCalledKeyword(word, page)) return 'as-read';
  const introducesValue = next !== undefined && /[a-z]/.test(next) && next !== 'key';
  const looksLikeValue = word.length === 1 || isValueName(word) || kind === 'closing-capitals';
  if (!looksLikeValue || (introducesValue && word.length > 1)) return 'as-read';
  // "the N heaviest items"
  if (new RegExp(`\\b(${BEFORE_AMOUNT}) ${word}\\b`).test(page.prose)) return 'other';
  const text = page.terms.find((term) => term.word === word)?.text;
  if (text !== undefined && !introducesValue) return DESCRIBES_VALUE.test(text) ? 'other' : 'as-read';
  return 'unclear';
}

function isValueName(word: string): boolean {
  return isPlaceholderInCapitals(word.toUpperCase()) || isCountName(word);
}

/** An example has the word itself, in any case. */
function isTyped(word: string, { examples }: Evidence): boolean {
  const isIt = (typed: string): boolean => typed.toUpperCase() === word.toUpperCase();
  return examples.some(({ words, isCertain }) =>
    words.some((typed) => isIt(typed) && (isCertain || typed === word.toUpperCase())),
  );
}

/** An example has exactly this word, beside real values: `GET jar:1 raw`, but not `ECHO message`. */
function isTypedAmongValues(word: string, line: string, { examples }: Evidence): boolean {
  const isRealValue = (typed: string): boolean => !hasWord(line.toUpperCase(), typed.toUpperCase());
  return examples.some(
    ({ words, isCertain }) =>
      (isCertain || word === word.toUpperCase()) && words.includes(word) && words.some(isRealValue),
  );
}

function isInCapitals(word: string, all: Ambiguity[], page: Evidence): boolean {
  return isExplainedInCapitals(word, all, page) || hasWord(page.prose, word.toUpperCase());
}

/** Capitals tell nothing on a page that explains the plain values in capitals too. */
function isExplainedInCapitals(word: string, all: Ambiguity[], { terms }: Evidence): boolean {
  const hasTerm = (one: string): boolean => terms.some((term) => term.word === one.toUpperCase());
  const firstValue = all.find(({ kind }) => kind === 'lower-case')?.words[0];
  const isHabit =
    hasTerm('key') || (firstValue !== undefined && all[0]?.words[0] === firstValue && hasTerm(firstValue));
  return hasTerm(word) && !isHabit;
}

/** "the RAW option" */
function isCalledKeyword(word: string, { prose }: Evidence): boolean {
  return new RegExp(`\\b${word} (${NAMES_KEYWORD})\\b`).test(prose) && !/^[A-Z]$/.test(word);
}

export function hasWord(text: string, word: string): boolean {
  return new RegExp(`(?<![\\w-])${literal(word)}(?![\\w-])`).test(text);
}

function literal(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}
