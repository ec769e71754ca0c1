// The places where a syntax line may mean something other than `parseSyntax` takes it for.
import { isBar, isOptional, isWord, type Item, splitAtBars, type Word } from './parse/items.ts';
import { isCopy } from './parse/likeness.ts';
import { itemsOf } from './parse.ts';

/** Writes `text` in the place of the line's characters from `start` to `end`. */
interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface Ambiguity {
  kind:
    /** `[nx | xx]` may be keywords. */
    | 'choice'
    /** `[ver n | abs n]` may open with keywords. */
    | 'choice-of-clauses'
    /** `[px time]` may open with a keyword. */
    | 'clause'
    /** `[raw]` may be a keyword. */
    | 'flag'
    /** The `to` of `key to target` may be a keyword. */
    | 'lower-case'
    /** `<STREAMS>` may be a keyword. */
    | 'bracketed-capitals'
    /** `<TTL seconds>` may be the name of one value. */
    | 'bracketed-phrase'
    /** The `N` of `N key` may be a value. */
    | 'capitals'
    /** The `TIMEOUT` of `key TIMEOUT` would tell a server nothing as a keyword. */
    | 'closing-capitals'
    /** `[N]` may be a value. */
    | 'optional-capitals'
    /** In `[A a | B b c ...]`, the dots may repeat `b c` and not the choice. */
    | 'dots'
    /** In `[FIELD a b ...]`, the dots may repeat the keyword too. */
    | 'clause-dots'
    /** In `field value ...`, the dots may repeat both. */
    | 'pair'
    /** In `key -> value`, the arrow may point at the reply. */
    | 'arrow';
  /** The words in question, as written. */
  words: string[];
  /** The word after the first of them, if any. */
  next?: string;
  /** What makes the line say the other thing. */
  edits: Edit[];
}

const PLAIN_WORD = /^[a-z][a-z_-]*$/;
const NAMES_A_VALUE = /^(name|field|label|attribute|param(eter)?|option|property|setting)$/i;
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
  const typed = upToWord
    .replace(/^.*[>$] /, '')
    .trim()
    .replace(/\s+/g, ' ');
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
    } else if (/^[-=]>$/.test(item.text) && bracket === undefined) {
      const end = `${line}\n`.indexOf('\n', item.offset);
      found.push({ ...about, kind: 'arrow', edits: [{ start: item.offset, end, text: '' }] });
    }
  }
  if (bracket === undefined) found.push(...dotsAfterPair(line, items));
  if (bracket === '[') found.push(...dotsInClause(line, items));
  return [...found, ...dotsAfterChoice(parts)];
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
  const isInCopy =
    items.some(({ kind }) => kind === 'dots') &&
    line
      .slice(0, word.offset)
      .split(/[\s[\]<>]+/)
      .includes(word.text);
  return isInCopy || after?.kind === 'dots' || (isWord(copy) && copy.text === word.text);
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

function dotsInClause(line: string, [keyword, ...rest]: Item[]): Ambiguity[] {
  const [values, dots] = [rest.slice(0, -1), rest.at(-1)];
  const areValues = values.length > 0 && values.every(({ kind }) => kind === 'placeholder');
  if (keyword?.kind !== 'keyword' || dots?.kind !== 'dots' || !areValues || endsInSeries(values)) return [];
  const edit = { start: dots.offset, end: line.indexOf(']', dots.offset) + 1, text: '] ...' };
  return [{ kind: 'clause-dots', words: [keyword.text], edits: [edit] }];
}

/** `a1 a2` and `a1 b1 a2 b2` show by themselves what repeats. */
function endsInSeries(values: Item[]): boolean {
  return values.some((_, index) => {
    const size = index + 1;
    return isCopy(values.slice(-2 * size, -size), values.slice(-size));
  });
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

function replacing({ offset, text: { length } }: Word, text: string): Edit {
  return { start: offset, end: offset + length, text };
}
