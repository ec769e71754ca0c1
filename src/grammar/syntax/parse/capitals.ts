import { isBar, isSymbol, isWord, type Item, Unreadable } from './items.ts';

/** Names of values that some writers put in capitals, and that are seldom keywords by themselves. */
const VALUE_NAME = /^(KEY|VALUE|FIELD|MEMBER|ID)\d?$/;

/** Finds the placeholders among a form's capitals, and refuses a form that is an example call. */
export function readCapitals(items: Item[]): Item[] {
  const read = items.map((item, index): Item => {
    const [before, next] = [items[index - 1], items[index + 1]];
    if (item.kind !== 'keyword') return item;
    const inChoice = isBar(before) || isBar(next);
    if (/^\d/.test(item.text) && !Number.isNaN(Number(item.text)) && !inChoice)
      throw new Unreadable(item, 'This looks like an example call, not syntax.');
    const introducesValue = next?.kind === 'placeholder' && next.text.toUpperCase().includes(item.text);
    const isSubcommand = index === 0 && !item.text.startsWith('KEY');
    const isValue = VALUE_NAME.test(item.text) && !introducesValue && !isSubcommand && !inChoice;
    return isValue ? { ...item, kind: 'placeholder' } : item;
  });
  const isAllCapitals = read[0] !== items[0] && !items.some(({ kind }) => kind === 'placeholder');
  const unclear = read.find(({ kind }) => kind === 'keyword');
  if (isAllCapitals && unclear)
    throw new Unreadable(
      unclear,
      'This could be a keyword or a placeholder. Write placeholders in lower case.',
    );
  return read;
}

/** In `* | ID`, the symbol stands in for a value, which the other word names. */
export function readAlternatives(parts: Item[][]): Item[][] {
  if (!parts.some(([first]) => isSymbol(first))) return parts;
  return parts.map((part) => {
    const [only] = part;
    return part.length === 1 && isWord(only) && VALUE_NAME.test(only.text)
      ? [{ ...only, kind: 'placeholder' }]
      : part;
  });
}
