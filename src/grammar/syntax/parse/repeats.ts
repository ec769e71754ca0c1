import { isCountName } from '../../counts.ts';
import { isPlaceholderInCapitals } from '../placeholders.ts';
import { isBar, isOptional, isWord, type Item, type Repeat, spotOf, Unreadable } from './items.ts';
import { endsTwice, isCopy, withoutNumbers } from './likeness.ts';

// No real series has a longer item, and the bound keeps the search for one linear.
const LONGEST_ITEM = 12;

// Brackets that hold no copy are folded a second time, which would double the work at each level.
const foldedHeads = new WeakMap<Item[], Item[]>();
const foldedGroups = new WeakMap<Item[], Item[]>();

const LEFT_OUT = 'These dots stand for arguments that the line leaves out.';

/** Two optional lists could not be told apart, so `[COUNT ...] [LIKE ...]` are keywords whose arguments are left out. */
export function refuseLeftOut(form: Item[]): void {
  const [first, second] = form.flatMap((item, index) => {
    const [word, dots, ...more] = isOptional(item) ? item.items : [];
    if (word?.kind !== 'keyword' || dots?.kind !== 'dots' || dots.glued || more.length > 0) return [];
    const isValue = !/^[A-Z]/.test(word.text) || isPlaceholderInCapitals(word.text);
    return isValue || opensWith(form[index - 1], word) ? [] : [dots];
  });
  // A count tells where the first list ends, as in `numkeys [KEYS ...] [ARGV ...]`.
  const isCounted = form.some((item) => isWord(item) && isCountName(item.text));
  if (second && !isCounted) throw new Unreadable(first, LEFT_OUT);
}

/** As `TS` and `[REDUCE f]` do before `[TS ...]` and `[REDUCE ...]`. */
function opensWith(item: Item | undefined, word: Item): boolean {
  return item !== undefined && isCopy('items' in item ? item.items.slice(0, 1) : [item], [word]);
}

/** Turns each way of writing "and so on" into a repeat. No dots are left. */
export function foldRepeats(items: Item[], inBrackets = false): Item[] {
  const done: Item[] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    if (item.kind === 'dots') {
      const after = items.slice(index + 1, index + 1 + LONGEST_ITEM);
      const taken = foldSeries(done, after);
      if (taken === undefined) foldDots(done, item, inBrackets && after.length === 0);
      index += taken ?? 0;
    } else if (isOptional(item) && item.items.length === 1 && item.items[0]?.kind === 'dots') {
      if (foldSeries(done, []) === undefined) foldDots(done, item, false);
    } else if (!('items' in item)) done.push(item);
    else if (!isOptional(item) || !foldCopy(done, item.items))
      done.push({
        ...item,
        items: remembered(foldedGroups, item.items, () => foldRepeats(item.items, true)),
      });
  }
  return done;
}

/** `a b [a b ...]`: the brackets hold a copy of what comes before them. */
function foldCopy(done: Item[], inner: Item[]): boolean {
  const dots = inner.findIndex(({ kind }) => kind === 'dots');
  if (dots < 1 || done.length === 0) return false;
  const [head, tail] = [inner.slice(0, dots), inner.slice(dots + 1)];
  if (tail.length > 0 && !isCopy(head.slice(-tail.length), tail)) return false;
  const body = remembered(foldedHeads, inner, () => foldRepeats(head));
  const half = body.slice(0, body.length / 2);
  for (const copy of isCopy(half, body.slice(half.length)) ? [body, half] : [body]) {
    if (!isCopy(done.slice(-copy.length), copy)) continue;
    done.push(repeatOf(withoutNumbers(done.splice(-copy.length), copy)));
    return true;
  }
  // `[REDUCE f] [REDUCE ...]` names the group that repeats by its keyword.
  const last = done.at(-1);
  const isShorthand =
    body[0]?.kind === 'keyword' && last && 'items' in last && isCopy(last.items.slice(0, 1), body);
  if (isShorthand) done.push(repeatOf(done.splice(-1)));
  return !!isShorthand;
}

function remembered(results: WeakMap<Item[], Item[]>, items: Item[], fold: () => Item[]): Item[] {
  const result = results.get(items) ?? fold();
  results.set(items, result);
  return result;
}

/** `a1 a2 ...` and `a1 ... aN`. Gives how many items after the dots belong to the series. */
function foldSeries(done: Item[], after: Item[]): number | undefined {
  for (let size = 1; size <= Math.min(LONGEST_ITEM, done.length); size++) {
    let unit = done.slice(-size);
    if (unit.some(isBar)) return undefined;
    const end = after.slice(0, size);
    const hasEnd = isCopy(unit, end);
    if (!hasEnd && !endsTwice(done, size)) continue;
    if (hasEnd) unit = withoutNumbers(unit, end);
    while (endsTwice(done, size)) unit = withoutNumbers(done.slice(-2 * size, -size), done.splice(-size));
    done.splice(-size, size, repeatOf(unit));
    return hasEnd ? size : 0;
  }
  return undefined;
}

/** Dots with no copy to go by repeat the item before them or, at the end of brackets, the values there. */
function foldDots(done: Item[], dots: Item, endsBrackets: boolean): void {
  const last = done.at(-1);
  if (!last || isBar(last)) throw new Unreadable(dots, 'These dots follow nothing that could repeat.');
  // In `CREATE ...` something is left out; nothing repeats.
  if (!endsBrackets && last.kind === 'keyword' && !dots.glued) throw new Unreadable(dots, LEFT_OUT);
  // Keywords alone are never a list, so `[FIELD PROPERTIES ...]` names its values in capitals.
  const words = done.filter(isWord).filter(({ kind, text }) => kind === 'keyword' && /^[A-Z]/.test(text));
  if (endsBrackets && words.length > 1 && words.length === done.length && !dots.glued) {
    const text = words.map((word) => word.text).join('-');
    done.splice(0, done.length, { ...spotOf(done[0]), kind: 'placeholder', text });
  }
  done.push(repeatOf(done.splice(endsBrackets ? startOfRepeat(done, dots) : -1)));
}

/** Which item is the first that dots at the end of brackets repeat. Dots glued to a word tend to mean it alone. */
function startOfRepeat(items: Item[], { glued }: Item): number {
  const last = items.length - 1;
  const keyword = items.findLastIndex(({ kind }) => kind === 'keyword');
  // `[A | B ...]` and `[a B ...]`
  if (items.some(isBar) || keyword === last) return glued ? last : 0;
  // `[KEYS a b...]`
  if (keyword !== -1 && glued) return last;
  // `[PAIRS a b ...]` repeats the values, and `[KEYS count a ...]` leaves out their count.
  const start = keyword + 1;
  const first = items[start];
  return start > 0 && start < last && isWord(first) && isCountName(first.text) ? start + 1 : start;
}

/** A keyword alone is never a list, so `ID [ID ...]` is a placeholder in capitals. */
function repeatOf(items: Item[]): Repeat {
  const [first] = items;
  if (items.length === 1 && first?.kind === 'repeat') return first;
  const isCapitalised = items.length === 1 && first?.kind === 'keyword' && /^[A-Z]/.test(first.text);
  return {
    ...spotOf(first),
    kind: 'repeat',
    items: isCapitalised ? [{ ...first, kind: 'placeholder' }] : items,
  };
}
