import type { Element } from 'hast';
import { inShort } from '../../model/explanation.ts';
import { unique } from '../../text/data.ts';
import type { Section } from './sections.ts';
import { elementsIn, isElement, isInline, wordsIn } from './tree.ts';

const LONGEST = 170;
const MOST_CASES = 3;
const TYPE =
  /^(?:an? )?((?:null |nil )?(?:simple[ -]|bulk[ -]|verbatim )?(?:string|error|array|map|set|integer|double|boolean|null|nil|push|bulk))(?:[ -]reply\b|(?=:| with| of| where| containing| representing|$))/i;
const OPENING = /^(?:(?:The|This|It) (?:[A-Z. ]* )?(?:command )?|[A-Z][A-Z._ ]+ )?[Rr]eturns /;
const IS_NO_ANSWER = /^nil|error/;

/** A paragraph or an item of the reply section. */
interface Case {
  text: string;
  type?: string;
  /** What is listed below one that has a type. */
  parts: string[];
}

/** What a command returns, in a line, from the first part of its reply section. */
export function replyLine(sections: Section[]): string | undefined {
  const blocks = sections.find(({ kind, blocks: own }) => kind === 'reply' && own.length > 0)?.blocks;
  if (!blocks) {
    // The first paragraph tells what the command does, even if it starts with this word.
    const said = casesIn(sections[0]?.blocks ?? [])
      .slice(1)
      .filter(({ text }) => /^Returns \S/.test(text));
    return said.length > 0 ? together(said.map(({ text }) => text)) : undefined;
  }
  const cases = casesIn(blocks);
  const types = unique(cases.flatMap(({ type }) => type ?? []));
  const main = types.find((type) => !IS_NO_ANSWER.test(type));
  const plain = cases.filter(({ type, text }) => !type && !text.endsWith(':'));
  const told = main || plain.length === 0 ? cases.filter(({ type }) => type === (main ?? types[0])) : plain;
  const [first, ...rest] = told;
  if (!first) return undefined;

  const whole = ({ text, parts }: Case): string =>
    text.endsWith(':') && parts.length > 0 ? `${text} ${together(parts)}` : text;
  const line = together([
    whole(first),
    ...rest.map(({ text }) => text.replace(TYPE, '').replace(/^: */, '').trim()),
  ]);
  const others = types.filter((type) => type !== first.type && !type.includes('error'));
  const named = others.map((type) =>
    type === 'nil' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`,
  );
  return `${line.replace(/:$/, '…').replace(/(?<!…)$/, '.')}${named.length > 0 ? ` In other cases ${named.join(' or ')}.` : ''}`;
}

/** Cases such as "1 if it was set" make sense only together, so each gets its share of the line. */
function together(texts: string[]): string {
  const all = unique(texts.map((text) => text.replace(OPENING, '')));
  const shown = all
    .slice(0, MOST_CASES)
    .map((text) =>
      (text.includes('; ') && all.length === 1 ? text : inShort(text, Infinity)).replace(/\.$/, ''),
    );
  const fits = shown.join('; ').length <= LONGEST;
  const cut = fits
    ? shown
    : shown.slice(0, 2).map((text, _, { length }) => inShort(text.replaceAll('. ', ', '), LONGEST / length));
  return cut.join('; ') + (cut.length < all.length && !cut.at(-1)?.endsWith('…') ? '; …' : '');
}

function casesIn(blocks: Element[]): Case[] {
  const cases: Case[] = [];
  const taken = new Set<Element>();
  for (const node of elementsIn(blocks)) {
    if (taken.has(node) || (node.tagName !== 'p' && node.tagName !== 'li')) continue;
    const text = firstLineOf(node);
    const type = TYPE.exec(text)?.[1]
      ?.toLowerCase()
      .replace('-', ' ')
      .replace(/^(null|nil).*/, 'nil');
    const next = blocks.includes(node) ? blocks[blocks.indexOf(node) + 1] : undefined;
    const lists = type
      ? [next, ...node.children].filter((one) => isElement(one, 'ul') || isElement(one, 'ol'))
      : [];
    const items = lists.flatMap(({ children }) => children.filter((item) => isElement(item, 'li')));
    for (const part of [...elementsIn(lists), ...node.children.filter((child) => isElement(child, 'p'))])
      taken.add(part);
    if (text !== '') cases.push({ text, type, parts: items.map(firstLineOf) });
  }
  return cases;
}

function firstLineOf(node: Element): string {
  const first = node.children.find((child) => isElement(child));
  return wordsIn((first?.tagName === 'p' ? first : node).children.filter(isInline));
}
