import { isPlaceholderInCapitals } from '../placeholders.ts';
import { isBar, isSymbol, isWord, type Item, Unreadable } from './items.ts';

/** Finds the placeholders among a form's capitals, and refuses a form that is an example call. */
export function readCapitals(items: Item[]): Item[] {
  const read = items.map((item, index): Item => {
    const [before, next] = [items[index - 1], items[index + 1]];
    if (item.kind !== 'keyword') return item;
    const inChoice = isBar(before) || isBar(next);
    if (/^\d/.test(item.text) && !Number.isNaN(Number(item.text)) && !inChoice)
      throw new Unreadable(item, 'This looks like an example call, not syntax.');
    // `ID client-id`, and `key INDEX i`, whose writer puts values in lower case.
    const isAfterValue = items.slice(0, index).some(({ kind }) => kind === 'placeholder');
    const introducesValue =
      next?.kind === 'placeholder' && (isAfterValue || next.text.toUpperCase().includes(item.text));
    const isSubcommand = index === 0 && !item.text.startsWith('KEY');
    const isValue = isPlaceholderInCapitals(item.text) && !introducesValue && !isSubcommand && !inChoice;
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
    return part.length === 1 && isWord(only) && isPlaceholderInCapitals(only.text)
      ? [{ ...only, kind: 'placeholder' }]
      : part;
  });
}
