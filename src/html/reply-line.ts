import type { Element } from 'hast';
import { inShort } from '../model/explanation.ts';
import { unique } from '../text/data.ts';
import type { Section } from './sections.ts';
import { elementsIn, isInline, wordsIn } from './tree.ts';

const LONGEST = 130;
const TYPE =
  /^(?:an? )?((?:null |nil )?(?:simple[ -]|bulk[ -]|verbatim )?(?:string|error|array|map|set|integer|double|boolean|null|nil|push|bulk))(?:[ -]reply\b|(?=:| with| of| where|$))/i;
const OPENING = /^(?:(?:The|This|It) (?:[A-Z. ]* )?(?:command )?|[A-Z][A-Z._ ]+ )?[Rr]eturns /;
const IS_NO_ANSWER = /^(nil|null)|error/;

/** What a command returns, in a line, from the first part of its reply section. */
export function replyLine(sections: Section[]): string | undefined {
  const blocks = sections.find(({ kind, blocks: own }) => kind === 'reply' && own.length > 0)?.blocks;
  const lines = linesOf(blocks ?? sections[0]?.blocks ?? []);
  if (!blocks) {
    // The first paragraph tells what the command does, even if it starts with this word.
    const said = lines.slice(1).filter((line) => /^Returns \S/.test(line));
    return said.length > 0
      ? inShort(said.map((line) => line.replace(OPENING, '').replace(/\.$/, '')).join('; '), LONGEST)
      : undefined;
  }
  const typeOf = (line: string): string | undefined => TYPE.exec(line)?.[1]?.toLowerCase().replace('-', ' ');
  const typed = lines.filter(typeOf);
  const cases = lines.filter((line) => !line.endsWith(':'));
  // Short cases with no type, such as "1 if it was set", make sense only together.
  const untyped =
    cases.length > 1 && cases.join().length < LONGEST
      ? cases.map((one) => one.replace(/\.$/, '')).join('; ')
      : cases[0];
  const main =
    typed.find((line) => !IS_NO_ANSWER.test(typeOf(line) ?? '')) ?? typed[0] ?? untyped ?? lines[0];
  if (main === undefined) return undefined;
  const others = unique(typed.flatMap((line) => typeOf(line)?.replace(/^(null|nil).*/, 'nil') ?? [])).filter(
    (type) => type !== typeOf(main) && !type.includes('error'),
  );
  const line = inShort(main.replace(OPENING, ''), LONGEST).replace(/:$/, '…');
  const orElse = others.length > 0 ? ` Or else: ${others.join(', ')}.` : '';
  return (orElse && !/[.…]$/.test(line) ? `${line}.` : line) + orElse;
}

/** Each paragraph and item. What is listed below a reply's type describes its parts, and is left out. */
function linesOf(blocks: Element[]): string[] {
  const lines: string[] = [];
  const inner = new Set<Element>();
  for (const node of elementsIn(blocks)) {
    if (inner.has(node) || (node.tagName !== 'p' && node.tagName !== 'li')) continue;
    const first = node.children.find((child) => child.type === 'element');
    const holder = node.tagName === 'li' && first?.tagName === 'p' ? first : node;
    const line = wordsIn(holder.children.filter(isInline));
    inner.add(holder);
    if (line !== '') lines.push(line);
    if (!TYPE.test(line)) continue;
    const next = blocks[blocks.indexOf(node) + 1];
    const opensList = blocks.includes(node) && next && /^[uo]l$/.test(next.tagName);
    for (const part of elementsIn(opensList ? [next] : node.children)) inner.add(part);
  }
  return lines;
}
