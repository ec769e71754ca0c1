// Some writers say in words what brackets would: `<OPTIONAL:COUNT> <COUNT-argument:n>` is `[COUNT n]`.
import { type Group, isBar, isOptional, isWord, type Item, spotOf, Unreadable, type Word } from './items.ts';
import { kindOfWord } from './scan.ts';

const LABELLED = /^([\w-]+):(.*)$/;

/** Adds a group in angle brackets to the items before it, if it has a label that tells what it is. */
export function addLabelled(before: Item[], group: Group): boolean {
  const [first, ...rest] = group.items;
  if (group.bracket !== '<' || !isWord(first)) return false;
  const [, label, text = ''] = LABELLED.exec(first.text) ?? [];
  if (label === undefined) return false;
  const word: Word = { ...first, offset: first.offset + label.length + 1, kind: kindOfWord(text), text };
  const items = text === '' ? rest : [word, ...rest];
  if (items.length === 0) throw new Unreadable(group, 'These brackets are empty.');

  const last = before.at(-1);
  const isChoice = items.some(isBar);
  if (label.toUpperCase() === 'OPTIONAL') before.push({ ...group, bracket: '[', items });
  else if (isOptional(last) && namesKeywordOf(label, last))
    last.items.push(...(isChoice ? [{ ...group, items }] : items));
  // In `<unit:m|km>` the label only names the choice.
  else if (isChoice) before.push({ ...spotOf(group), kind: 'group', bracket: '<', items });
  else return false;
  return true;
}

function namesKeywordOf(label: string, { items: [first] }: Group): boolean {
  return isWord(first) && /^[A-Z]/.test(first.text) && label.startsWith(`${first.text}-`);
}
