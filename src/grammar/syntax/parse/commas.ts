import { type Item, Unreadable } from './items.ts';

/** In brackets, commas part the keywords of a choice (`<ALL, ANY>`) or the values of a list (`[a, a...]`). */
export function readCommas(items: Item[]): Item[] {
  const comma = items.find(({ kind }) => kind === 'comma');
  if (!comma) return items;
  const others = items.filter(({ kind }) => kind !== 'comma');
  if (others.some(({ kind }) => kind === 'dots' || kind === 'group')) return others;
  const takesTurns = items.every((item, index) => (item.kind === 'comma') === (index % 2 === 1));
  if (!takesTurns || !others.every(({ kind }) => kind === 'keyword')) throw strayComma(comma);
  return items.map((item) => (item.kind === 'comma' ? { ...item, kind: 'bar' } : item));
}

export function strayComma(at: Item): Unreadable {
  return new Unreadable(at, 'The comma here looks like prose, not syntax.');
}
