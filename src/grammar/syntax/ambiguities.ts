// The places where a syntax line may mean something other than `parseSyntax` takes it for.
import { oneLine } from '../../text/escape.ts';
import type { Ambiguity, Edit } from './ambiguity.ts';
import { ambiguousDots } from './ambiguous-dots.ts';
import { isArrow, isBar, isOptional, isWord, type Item, splitAtBars, type Word } from './parse/items.ts';
import { itemsOf } from './parse.ts';

const PLAIN_WORD = /^[a-z][a-z_-]*$/;
const CAPITALS = /^[A-Z][A-Z\d_-]*$/;

/** `line` must be readable. A word that several forms have is one ambiguity. */
export function ambiguitiesOf(line: string, name: string): Ambiguity[] {
  const items = itemsOf(line).filter((item) => !isWord(item) || !opensLine(line, item, name));
  const alike = Map.groupBy(within(line, items), ({ kind, words }) => `${kind} ${words.join(' ')}`);
  return [...alike.values()].flatMap(([first, ...others]) =>
    first ? { ...first, edits: [first, ...others].flatMap(({ edits }) => edits) } : [],
  );
}

/** The line as it would be written if it meant the other thing at each of these places. */
export function rewritten(line: string, ambiguities: Ambiguity[]): string {
  const lastFirst = ambiguities.flatMap(({ edits }) => edits).sort((a, b) => b.start - a.start);
  return lastFirst.reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), line);
}

/** Whether the word is part of the command's name at the start of a form. */
function opensLine(line: string, word: Word, name: string): boolean {
  const upToWord = line.slice(line.lastIndexOf('\n', word.offset) + 1, word.offset + word.text.length);
  const typed = oneLine(upToWord.replace(/^.*[>$] /, ''));
  return `${name} `.startsWith(`${typed.toUpperCase()} `);
}

function within(line: string, items: Item[], bracket?: string): Ambiguity[] {
  const isBracketed = (word: Word): boolean => '<{'.includes(line.charAt(word.offset));
  const isLowerCase = (item: Item | undefined): item is Word =>
    isWord(item) && PLAIN_WORD.test(item.text) && !isBracketed(item);
  const parts = splitAtBars(items);
  const leads = parts.map(([first]) => first);
  const isEvenChoice = parts.length > 1 && parts.every(({ length }) => length === parts[0]?.length);
  const choice = isEvenChoice && leads.every(isLowerCase) ? leads : [];
  const found = choice.length > 0 ? [lowerCaseChoice(choice, parts)] : [];

  for (const [index, item] of items.entries()) {
    if ('items' in item) found.push(...within(line, item.items, 'bracket' in item ? item.bracket : '('));
    if (item.kind === 'group' && item.bracket === '<') found.push(...bracketedPhrase(line, item.items));
    if (!isWord(item) || choice.includes(item)) continue;
    const [before, after] = [items[index - 1], items[index + 1]];
    const about = { words: [item.text], next: isWord(after) ? after.text : undefined };
    const touchesBar = isBar(before) || isBar(after);
    const isLead = isBar(before) || (bracket === '[' && index === 0);

    if (isLowerCase(item) && !isRepeated(line, items, index)) {
      let kind: Ambiguity['kind'] = 'lower-case';
      if (isLead) kind = after && !isBar(after) ? 'clause' : 'flag';
      else if (touchesBar) kind = 'flag';
      found.push({ ...about, kind, edits: [replacing(item, item.text.toUpperCase())] });
    } else if (CAPITALS.test(item.text) && isBracketed(item)) {
      const edit = { start: item.offset, end: item.offset + item.text.length + 2, text: item.text };
      found.push({ ...about, kind: 'bracketed-capitals', edits: [edit] });
    } else if (CAPITALS.test(item.text) && !touchesBar && !(isLead && about.next !== undefined)) {
      let kind: Ambiguity['kind'] = isLead ? 'optional-capitals' : 'capitals';
      if (bracket === undefined && closesLine(line, items, index)) kind = 'closing-capitals';
      found.push({ ...about, kind, edits: [replacing(item, `<${item.text}>`)] });
    } else if (isArrow(item.text) && bracket === undefined) {
      const end = `${line}\n`.indexOf('\n', item.offset);
      found.push({ ...about, kind: 'arrow', edits: [{ start: item.offset, end, text: '' }] });
    }
  }
  return [...found, ...ambiguousDots(line, items, bracket)];
}

/** Whether a value comes before a word, and only capitals and options after it, on a single line. */
function closesLine(line: string, items: Item[], index: number): boolean {
  const isOneLine = !line.trim().includes('\n');
  const followsValue = items.slice(0, index).some(({ kind }) => kind === 'placeholder');
  return (
    isOneLine &&
    followsValue &&
    items.slice(index).every((item) => item.kind === 'keyword' || isOptional(item))
  );
}

function lowerCaseChoice(leads: Word[], parts: Item[][]): Ambiguity {
  const rests = parts.map((part) =>
    part
      .slice(1)
      .map((item) => (isWord(item) ? item.text : ''))
      .join(' '),
  );
  const differOnlyInLead = rests[0] !== '' && new Set(rests).size === 1;
  return {
    kind: differOnlyInLead ? 'choice-of-clauses' : 'choice',
    words: leads.map(({ text }) => text),
    edits: leads.map((word) => replacing(word, word.text.toUpperCase())),
  };
}

/** Whether a word is an item of a list, as both of `a [a b ...]` are. */
function isRepeated(line: string, items: Item[], index: number): boolean {
  const [word, after] = [items[index], items[index + 1]];
  const [copy] = after && 'items' in after ? after.items : [];
  if (!isWord(word)) return false;
  const isCopy =
    items.some(({ kind }) => kind === 'dots') &&
    line
      .slice(0, word.offset)
      .split(/[\s[\]<>]+/)
      .includes(word.text);
  return isCopy || after?.kind === 'dots' || (isWord(copy) && copy.text === word.text);
}

/** Where values stand in angle brackets, a keyword's own value would have a pair of them. */
function bracketedPhrase(line: string, [first, ...rest]: Item[]): Ambiguity[] {
  const plainWords = rest
    .filter(isWord)
    .filter(({ kind, offset }) => kind === 'placeholder' && line[offset] !== '<');
  if (first?.kind !== 'keyword' || rest.length === 0 || plainWords.length < rest.length) return [];
  if (!/<[a-z][\w-]*>/.test(line)) return [];
  const words = [first, ...plainWords].map(({ text }) => text);
  const edit = {
    start: first.offset,
    end: line.indexOf('>', first.offset),
    text: words.join('-').replaceAll('"', ''),
  };
  return [{ kind: 'bracketed-phrase', words, edits: [edit] }];
}

function replacing({ offset, text: { length } }: Word, text: string): Edit {
  return { start: offset, end: offset + length, text };
}
