// The places where dots may repeat more or less than `parseSyntax` takes them to.
import type { Ambiguity } from './ambiguity.ts';
import { isOptional, type Item, splitAtBars } from './parse/items.ts';
import { isCopy } from './parse/likeness.ts';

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
  const [keyword, ...rest] = parts.at(-1) ?? [];
  const [first, dots] = [rest[0], rest.at(-1)];
  const areValues = rest.length > 1 && rest.slice(0, -1).every(({ kind }) => kind === 'placeholder');
  if (parts.length < 2 || keyword?.kind !== 'keyword' || dots?.kind !== 'dots' || !first || !areValues)
    return [];
  if (dots.glued || endsInSeries(rest.slice(0, -1))) return [];
  const edits = [
    { start: first.offset, end: first.offset, text: '(' },
    { start: dots.offset, end: dots.offset + dots.text.length, text: ')+' },
  ];
  return [{ kind: 'dots', words: [keyword.text], edits }];
}

/** `[FIELD a b ...]` */
function dotsInClause(line: string, [keyword, ...rest]: Item[]): Ambiguity[] {
  const [values, dots] = [rest.slice(0, -1), rest.at(-1)];
  const areValues = values.length > 0 && values.every(({ kind }) => kind === 'placeholder');
  if (keyword?.kind !== 'keyword' || dots?.kind !== 'dots' || !areValues || endsInSeries(values)) return [];
  const edit = { start: dots.offset, end: line.indexOf(']', dots.offset) + 1, text: '] ...' };
  return [{ kind: 'clause-dots', words: [keyword.text], edits: [edit] }];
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
  return values.some((_, index) => {
    const size = index + 1;
    return isCopy(values.slice(-2 * size, -size), values.slice(-size));
  });
}
