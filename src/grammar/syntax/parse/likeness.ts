import { isPlaceholderInCapitals } from '../placeholders.ts';
import { isWord, type Item } from './items.ts';

/** The letters that stand for a series' last number, as in `cell1 ... cellM` and `cell11 ... cellnm`. */
const LAST_NUMBER = /^[-_]?[kmn]{1,2}$/i;

/** `key` for `key1`, `key-2`, `keyN`, `key_n` and `key-numkeys`. */
function stemOf(text: string): string {
  return text.replace(/(?<=[A-Za-z])([-_]?(\d{1,3}|N)|[-_]n|[-_]numkeys)$/, '');
}

/** Whether `later` spells `earlier` again, perhaps with other numbers. */
export function isCopy(earlier: Item[], later: Item[]): boolean {
  return earlier.length === later.length && earlier.every((item, index) => isAlike(item, later[index]));
}

/** Whether the last `size` items are a copy of those before them, as in `a1 b1 a2 b2`. */
export function endsTwice(items: Item[], size: number): boolean {
  return isCopy(items.slice(-2 * size, -size), items.slice(-size));
}

function isAlike(earlier: Item, later: Item | undefined): boolean {
  if (isWord(earlier) && isWord(later)) {
    if (earlier.text === later.text) return true;
    const stem = stemOf(earlier.text);
    const isLastOfSeries = later.text.startsWith(stem) && LAST_NUMBER.test(later.text.slice(stem.length));
    return stem === stemOf(later.text) || (stem !== earlier.text && isLastOfSeries);
  }
  if (earlier.kind !== later?.kind) return false;
  if (earlier.kind === 'group' && later.kind === 'group' && earlier.bracket !== later.bracket) return false;
  return 'items' in earlier && 'items' in later ? isCopy(earlier.items, later.items) : true;
}

/** `earlier`, less the numbers in which its copy differs: `sha1 [sha1 ...]` keeps its digit. */
export function withoutNumbers(earlier: Item[], copy: Item[]): Item[] {
  return earlier.map((item, index) => {
    const other = copy[index];
    if (isWord(item) && isWord(other)) {
      if (item.text === other.text) return item;
      // Capitals with a number are a value, unless they introduce one, as in `PREFIX-1 prefix-1`.
      const introducesValue =
        earlier[index + 1]?.kind === 'placeholder' && !isPlaceholderInCapitals(stemOf(item.text));
      return { ...item, kind: introducesValue ? item.kind : 'placeholder', text: stemOf(item.text) };
    }
    return 'items' in item && other && 'items' in other
      ? { ...item, items: withoutNumbers(item.items, other.items) }
      : item;
  });
}
