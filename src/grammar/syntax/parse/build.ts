import type { Argument } from '../../../model/argument.ts';
import { choiceOf, isLeadingKeyword, keyword, placeholder, repeated, sequenceOf } from '../nodes.ts';
import { readAlternatives } from './capitals.ts';
import { bindBars } from './choices.ts';
import { type Group, isBar, isWord, type Item, splitAtBars, Unreadable } from './items.ts';

/** Words that show `<a b>` to be the name of one value even where it repeats. */
const ONE_NAME = / (per|of|to|in) | name$/;
/** No value has such a name. */
const JOINS_WORDS = /^(in|of|per|as|for)$/;

/** The arguments that a list of items stands for. `bracket` is the one around them, if any. */
export function argumentsOf(items: Item[], bracket?: string): Argument[] {
  const parts = splitAtBars(bindBars(items, bracket));
  if (parts.length === 1) return withTokens((parts[0] ?? []).map((item) => argumentOf(item, 'alone')));
  const alternatives = readAlternatives(parts).map((part) => {
    if (part.length === 0) throw new Unreadable(items.find(isBar), 'An alternative of this choice is empty.');
    return sequenceOf(withTokens(part.map((item) => argumentOf(item, 'alternative'))));
  });
  return [choiceOf(alternatives)];
}

function argumentOf(item: Item, role: 'alone' | 'alternative' | 'repeated'): Argument {
  if (isWord(item)) return item.kind === 'keyword' ? keyword(item.text) : placeholder(item.text);
  if (item.kind === 'repeat') {
    const [only] = item.items;
    const isOne = only && item.items.length === 1;
    return repeated(isOne ? argumentOf(only, 'repeated') : sequenceOf(argumentsOf(item.items, '[')));
  }
  if (item.kind !== 'group') throw new Unreadable(item, `${item.text} has no meaning here.`);
  const phrase = phraseOf(item);
  if (phrase !== undefined && item.bracket === '(' && role === 'alone')
    throw new Unreadable(item, 'These parentheses hold neither a choice nor a repeat.');
  if (phrase !== undefined && '<{'.includes(item.bracket) && (role !== 'repeated' || ONE_NAME.test(phrase)))
    return placeholder(phrase);
  const inner = sequenceOf(argumentsOf(item.items, item.bracket));
  return item.bracket === '[' ? { ...inner, optional: true } : inner;
}

/** The text of a group that holds only plain words, such as `<count per period>`, or is a phrase: `<TTL in seconds>`. */
function phraseOf({ items }: Group): string | undefined {
  if (!items.every(isWord)) return undefined;
  // In `<RETURN field as alias>` the keyword has a value of its own.
  const joining = items[0]?.kind === 'keyword' ? items.slice(1, -1).slice(0, 1) : items.slice(1, -1);
  const isPhrase = joining.some(({ text }) => JOINS_WORDS.test(text));
  const arePlain = items.every(({ kind }) => kind === 'placeholder');
  return isPhrase || arePlain ? items.map(({ text }) => text).join('-') : undefined;
}

/** A keyword owns the required values that follow it, as `STREAMS key... id...` does. */
function withTokens(list: Argument[]): Argument[] {
  const runs: Argument[][] = [];
  for (const argument of list) {
    const run = runs.at(-1);
    const isValue = argument.token === undefined && !argument.optional;
    if (run?.[0] && isLeadingKeyword(run[0]) && isValue) run.push(argument);
    else runs.push([argument]);
  }
  return runs.map(sequenceOf);
}
