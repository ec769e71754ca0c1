import { type Argument, everyNode, isValue, tokensOf } from '../../model/argument.ts';
import { unique } from '../../text/data.ts';

const STARTS_WITH_A_LETTER = /^\p{L}/u;

/** Every keyword at any depth, in capitals: `[LIMIT offset count] [ASC | DESC]` gives LIMIT, ASC and DESC. */
export function keywordsOf(list: Argument[]): string[] {
  return tokensOf(list).flatMap((token) => token.toUpperCase().split(' '));
}

/** The keyword that an argument starts with: LIMIT for `[LIMIT offset count]`, and none for `ASC | DESC`. */
export function leadingKeyword({ token, type, arguments: [first] }: Argument): string | undefined {
  if (token !== undefined) return token.toUpperCase().split(' ')[0];
  return type === 'block' && first ? leadingKeyword(first) : undefined;
}

/** The keywords of a written line that the known arguments lack: NX, for `key [NX]` against `key`. */
export function lackedKeywords(known: Argument[], written: Argument[]): string[] {
  const knownKeywords = new Set(keywordsOf(known));
  // Some metadata writes a keyword as a value that is named in capitals.
  const knownNames = new Set(everyNode(known).map(({ display }) => display));
  const knownValues = everyNode(known).filter(isValue);
  const placeholdersInCapitals = new Set(knownValues.map(({ display }) => display.toUpperCase()));
  const beforeValues = keywordsBeforeValues(written);

  function isKnown(word: string): boolean {
    if (knownKeywords.has(word)) return true;
    // `COUNT n` has a keyword, but a lone `COUNT` may be the placeholder `count` in capitals.
    return beforeValues.has(word) ? knownNames.has(word) : placeholdersInCapitals.has(word);
  }
  return unique(keywordsOf(written)).filter((word) => STARTS_WITH_A_LETTER.test(word) && !isKnown(word));
}

function keywordsBeforeValues(list: Argument[]): Set<string> {
  const withValues = everyNode(list).filter(({ type }) => type !== 'pure-token');
  return new Set(keywordsOf(withValues.map((argument) => ({ ...argument, arguments: [] }))));
}
