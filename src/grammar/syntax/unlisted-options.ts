import { type Argument, everyNode, isValue } from '../../model/argument.ts';
import { unique } from '../../text/data.ts';
import { isKeywordLike } from '../matcher/doubts.ts';
import type { Term } from './evidence.ts';
import { keywordsOf } from './keywords.ts';

const REMARK = /^(NOTE|NB|TIP|WARNING|CAUTION|IMPORTANT|EXAMPLE|TODO)$/;
const OPTION_NAME = /option|arg|flag|mode|command|operation|action|type|filter/i;

/**
 * Keywords that the grammar lacks and the text explains as options, or beside the grammar's own. Other lists
 * may be of replies or of values. `shown` are keywords that only examples have.
 */
export function unlistedOptions(name: string, list: Argument[], terms: Term[], shown: string[] = []): Term[] {
  const keywords = [...keywordsOf(list), ...shown];
  const values = everyNode(list)
    .filter(isValue)
    .flatMap(({ display }) => [display, ...display.split('-')])
    .map((word) => word.toUpperCase());
  const known = new Set([...keywords, ...values, ...name.split(' ')]);
  const found = [...Map.groupBy(terms, (term) => term.list).values()].flatMap((sideBySide) => {
    const lacked = sideBySide.filter(
      ({ word }) => isKeywordLike(word) && !known.has(word) && !REMARK.test(word),
    );
    // A value may be what takes them, as `option` does in `key [option ...]`.
    if (sideBySide[0]?.isUnderOptions && !list.some(mayTakeOption)) return lacked;
    const isOfOptions =
      sideBySide.some(({ word }) => keywords.includes(word)) && lacked.length * 2 <= sideBySide.length;
    return isOfOptions ? lacked : [];
  });
  return unique(found.map(({ word }) => word)).flatMap(
    (word) => found.find((term) => term.word === word) ?? [],
  );
}

function mayTakeOption(argument: Argument): boolean {
  const isOpen = argument.optional || argument.multiple || OPTION_NAME.test(argument.display);
  return (
    (isOpen && argument.token === undefined && isValue(argument)) || argument.arguments.some(mayTakeOption)
  );
}
