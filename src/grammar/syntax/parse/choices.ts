import { grouped, isBar, isSymbol, isWord, type Item, splitAtBars, Unreadable } from './items.ts';

/**
 * A bar may part whole phrases (`[EX seconds | PERSIST]`) or only its neighbours (`[ON HASH | JSON]`).
 * This puts the second kind in parentheses, so that every bar that is left parts the whole list.
 * `bracket` is the one around the items, if any.
 */
export function bindBars(items: Item[], bracket?: string): Item[] {
  if (!items.some(isBar)) return items;
  const column = bindColumn(items, bracket);
  if (column) return column;
  const parts = splitAtBars(items);
  if (parts.some((part) => part.length === 0))
    throw new Unreadable(items.find(isBar), 'An alternative of this choice is empty.');
  if (parts.every((part) => part.length === 1)) return items;
  if (bracket === undefined) return bindBare(items, parts);
  const tight = bindNeighbours(items, (index) => isTight(items, index) && partsLikes(items, index));
  const keepsTightBar = tight.some((_, index) => isTight(tight, index));
  if (tight.length < items.length && !keepsTightBar && !startsAlike(parts)) return tight;
  return sharesStart(parts, bracket) ? bindNeighbours(items, () => true) : items;
}

/** Outside brackets, nothing shows where an alternative ends. */
function bindBare(items: Item[], parts: Item[][]): Item[] {
  const canBind = (index: number): boolean => partsLikes(items, index) || partsSymbol(items, index);
  const doubtful = items.find((item, index) => isBar(item) && !canBind(index));
  if (!doubtful && !startsAlike(parts)) return bindNeighbours(items, () => true);
  const isPhrase = (part: Item[]): boolean => part.length === parts[0]?.length && part.every(isWord);
  if (parts.every(([first]) => first?.kind === 'keyword') || parts.every(isPhrase)) return items;
  throw new Unreadable(doubtful, 'It is unclear where this choice starts and ends. Put it in < >.');
}

/** Alternatives on lines of their own, each after a bar. Lines that are indented less are not among them. */
function bindColumn(items: Item[], bracket?: string): Item[] | undefined {
  const bars = items.filter(isBar);
  const column = bars[0]?.indent;
  if (column === undefined || bars.some(({ indent }) => indent !== column)) return undefined;
  if (bracket !== undefined && items[0]?.indent === undefined) return undefined;
  if (isBar(items[0])) return items.slice(1);
  const first = items.findIndex(isBar);
  const start = items.findLastIndex(({ indent }, index) => index < first && indent !== undefined);
  if (start === -1) return undefined;
  const last = items.findLastIndex(isBar);
  const after = items.findIndex(({ indent = Infinity }, index) => index > last && indent <= column);
  const end = after === -1 ? items.length : after;
  if (start === 0 && end === items.length) return items;
  return [...items.slice(0, start), grouped(items.slice(start, end)), ...items.slice(end)];
}

/** `[ON HASH | JSON]`, `[field ASC | DESC]` and `[radius m | km | mi]` choose only their last word. */
function sharesStart(parts: Item[][], bracket: string): boolean {
  const [first = [], ...others] = parts;
  const edges = [first.at(-1), ...others.map(([item]) => item)];
  if (first.length < 2 || startsAlike(parts) || others.slice(0, -1).some((part) => part.length > 1))
    return false;
  if (edges.every((item) => item?.kind === 'placeholder')) return parts.length > 2;
  const isExplicit = bracket !== '[' && first[0]?.kind === 'keyword';
  return !isExplicit && edges.every((item) => item?.kind === 'keyword' && !isSymbol(item));
}

/** `ON HASH | ON JSON` */
function startsAlike([first, second]: Item[][]): boolean {
  const [one, other] = [first?.[0], second?.[0]];
  return one?.kind === 'keyword' && other?.kind === 'keyword' && one.text === other.text;
}

function isTight(items: Item[], index: number): boolean {
  return isBar(items[index]) && !!items[index]?.glued && !!items[index + 1]?.glued;
}

function partsLikes(items: Item[], index: number): boolean {
  return items[index - 1]?.kind === items[index + 1]?.kind;
}

function partsSymbol(items: Item[], index: number): boolean {
  return isSymbol(items[index - 1]) || isSymbol(items[index + 1]);
}

/** Groups each chosen bar with the items on either side of it. */
function bindNeighbours(items: Item[], binds: (index: number) => boolean): Item[] {
  const runs: Item[][] = [];
  const isBound = (index: number): boolean => isBar(items[index]) && binds(index);
  for (const [index, item] of items.entries()) {
    if (isBound(index) || isBound(index - 1)) runs.at(-1)?.push(item);
    else runs.push([item]);
  }
  return runs.flatMap((run) => (run.length > 1 ? [grouped(run)] : run));
}
