// The places where dots may repeat more or less than `parseSyntax` takes them to.
import type { Ambiguity } from './ambiguity.ts';
import { isOptional, type Item, type Mark, splitAtBars } from './parse/items.ts';
import { endsTwice } from './parse/likeness.ts';

const NAMES_A_VALUE = /^(name|field|label|attribute|param(eter)?|option|property|setting)$/i;

/** Of the dots that end some items. `bracket` is the one around them, if any. */
export function ambiguousDots(line: string, items: Item[], bracket?: string): Ambiguity[] {
  return [
    ...(bracket === undefined ? dotsAfterPair(line, items) : []),
    ...(bracket === '[' ? dotsInClause(line, items) : []),
    ...dotsAfterChoice(splitAtBars(items)),
  ];
}

/** `[RAW data | PAIRS a b ...]` */
function dotsAfterChoice(parts: Item[][]): Ambiguity[] {
  const clause = parts.length > 1 ? clauseIn(parts.at(-1) ?? []) : undefined;
  if (!clause || clause.dots.glued) return [];
  const { keyword, firstValue, dots } = clause;
  const edits = [
    { start: firstValue.offset, end: firstValue.offset, text: '(' },
    { start: dots.offset, end: dots.offset + dots.text.length, text: ')+' },
  ];
  return [{ kind: 'dots', words: [keyword], edits }];
}

/** `[FIELD a b ...]` */
function dotsInClause(line: string, items: Item[]): Ambiguity[] {
  const clause = clauseIn(items);
  if (!clause) return [];
  const { offset } = clause.dots;
  const edit = { start: offset, end: line.indexOf(']', offset) + 1, text: '] ...' };
  return [{ kind: 'clause-dots', words: [clause.keyword], edits: [edit] }];
}

/** The parts of `PAIRS a b ...`, unless its values show what repeats. */
function clauseIn([keyword, ...rest]: Item[]): { keyword: string; firstValue: Item; dots: Mark } | undefined {
  const [values, dots] = [rest.slice(0, -1), rest.at(-1)];
  const [firstValue] = values;
  if (keyword?.kind !== 'keyword' || dots?.kind !== 'dots' || !firstValue) return undefined;
  const areValues = values.every(({ kind }) => kind === 'placeholder');
  return areValues && !endsInSeries(values) ? { keyword: keyword.text, firstValue, dots } : undefined;
}

/** In `name value ...`, the value may repeat with its name. */
function dotsAfterPair(line: string, items: Item[]): Ambiguity[] {
  const [name, value, last] = items.slice(-3);
  const dots = isOptional(last) && last.items.length === 1 ? last.items[0] : last;
  if (name?.kind !== 'placeholder' || value?.kind !== 'placeholder' || !last || dots?.kind !== 'dots')
    return [];
  const isPair = /^val(ue)?$/i.test(value.text) && NAMES_A_VALUE.test(name.text);
  if (!isPair || last.glued || endsInSeries(items.slice(0, -1))) return [];
  const edits = [
    { start: name.offset, end: name.offset, text: '(' },
    { start: line.slice(0, last.offset).trimEnd().length, end: line.length, text: ')+' },
  ];
  return [{ kind: 'pair', words: [name.text, value.text], edits }];
}

/** `a1 a2` and `a1 b1 a2 b2` show by themselves what repeats. */
function endsInSeries(values: Item[]): boolean {
  return values.some((_, index) => endsTwice(values, index + 1));
}
