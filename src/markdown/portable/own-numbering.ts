// Markdown counts only 1, 2, 3. A list that HTML counts another way becomes bullets that keep its marks:
//
//     <ol type="a"><li>one<li value="5">five</ol>   ->   - a. one
//                                                        - e. five
import type { Element } from 'hast';
import { defaultHandlers, type Handle } from 'hast-util-to-mdast';
import type { List } from 'mdast';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const NUMERALS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const HIGHEST_NUMERAL = 3999;

export function orderedList(...[state, node]: Parameters<Handle>): List {
  const marks = marksOf(node);
  const start = wholeNumberIn(node.properties.start) ?? 1;
  const isPlain = start >= 0 && marks.every((mark, index) => mark === String(start + index));
  // In a table's cell, a list is only its text.
  if (isPlain && !node.properties.dataInCell) return defaultHandlers.ol(state, node);

  for (const [index, item] of itemsOf(node).entries()) {
    const first = item.children.find((child) => child.type !== 'text' || child.value.trim() !== '');
    const line = first?.type === 'element' && first.tagName === 'p' ? first : item;
    line.children.unshift({ type: 'text', value: `${marks[index]}. ` });
  }
  return defaultHandlers.ul(state, { ...node, tagName: 'ul' });
}

function itemsOf({ children }: Element): Element[] {
  return children.filter((child) => child.type === 'element').filter(({ tagName }) => tagName === 'li');
}

/** What a browser shows before each item. */
function marksOf(list: Element): string[] {
  const { type, start, reversed } = list.properties;
  const items = itemsOf(list);
  const step = reversed ? -1 : 1;
  let next = wholeNumberIn(start) ?? (reversed ? items.length : 1);
  return items.map(({ properties }) => {
    const number = wholeNumberIn(properties.value) ?? next;
    next = number + step;
    return spelled(number, String(type));
  });
}

function wholeNumberIn(value: unknown): number | undefined {
  const number = Number.parseInt(String(value), 10);
  return Number.isSafeInteger(number) ? number : undefined;
}

/** `type` is `a`, `A`, `i` or `I`. Any other, and a number that it cannot spell, gives digits. */
function spelled(number: number, type: string): string {
  const inItsCase = (small: string): string => (type === type.toUpperCase() ? small.toUpperCase() : small);
  if (number > 0 && /^a$/i.test(type)) return inItsCase(inLetters(number));
  if (number > 0 && number <= HIGHEST_NUMERAL && /^i$/i.test(type)) return inItsCase(inNumerals(number));
  return String(number);
}

/** After `z` comes `aa`. */
function inLetters(number: number): string {
  if (number === 0) return '';
  return inLetters(Math.floor((number - 1) / LETTERS.length)) + LETTERS.charAt((number - 1) % LETTERS.length);
}

function inNumerals(number: number): string {
  const [numeral, value] = NUMERALS.find(([, worth]) => worth <= number) ?? [];
  return numeral && value ? numeral + inNumerals(number - value) : '';
}
