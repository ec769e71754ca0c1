// What running text says of the keywords that have no entry.
import type { Element, ElementContent } from 'hast';
import { type ArgumentNode, clauseOf, placeholderOf } from '../../../grammar/argument-nodes.ts';
import { openingSentences, type Run, sentenceEnds } from '../../../text/runs.ts';
import type { Section } from '../sections.ts';
import { element, elementsIn, isElement, isInline, textIn } from '../tree.ts';
import { definesKeyword, KEYWORD } from './defining.ts';
import { areOne, nodesBelow } from './heads.ts';
import { quotedText, runsIn } from './quote.ts';

const WORD = /[\p{L}\p{N}_-]+/gu;

export interface InProse {
  /** The first sentence that defines each keyword, which is now wrapped in a span. */
  definitions: Map<ArgumentNode, { span: Element; quote: Run[] }>;
  /** For the other keywords, the first paragraph that names each. */
  mentions: Map<ArgumentNode, Element>;
}

interface Sentence {
  paragraph: Element;
  /** All the sentences of its paragraph. Together they are the paragraph's children. */
  siblings: ElementContent[][];
  index: number;
  text: string;
}

/** A keyword with several different places in the grammar is left alone. */
export function readProse(
  name: string,
  wanted: ArgumentNode[],
  all: ArgumentNode[],
  sections: Section[],
): InProse {
  const found: InProse = { definitions: new Map(), mentions: new Map() };
  const places = Map.groupBy(all, ({ argument }) => argument.token);
  const keywords = wanted.filter(
    ({ argument: { token = '' } }) => /^\p{Lu}/u.test(token) && areOne(places.get(token) ?? []),
  );
  if (keywords.length === 0) return found;
  const byWord = sentencesByWord(sections);
  for (const node of keywords) {
    const { token = '' } = node.argument;
    const naming = byWord.get(token) ?? [];
    const defining = naming.find(({ text }) => definesKeyword(withKeywordMarked(text, name, node)));
    const span = defining && wrap(defining);
    // A sentence that names it only in brackets is about something else.
    const mention = naming.find(({ text }) => text.replace(/\([^()]*\)/g, '').includes(token)) ?? naming[0];
    if (span) found.definitions.set(node, { span, quote: openingSentences(runsIn([span]), Infinity) });
    else if (mention) found.mentions.set(node, mention.paragraph);
  }
  return found;
}

function sentencesByWord(sections: Section[]): Map<string, Sentence[]> {
  const prose = sections
    .filter(({ kind }) => kind === 'arguments' || kind === 'other')
    .flatMap(({ blocks }) => blocks);
  const byWord = new Map<string, Sentence[]>();
  for (const paragraph of elementsIn(prose).filter(({ tagName }) => tagName === 'p' || tagName === 'li')) {
    const siblings = splitSentences(paragraph.children);
    for (const [index, nodes] of siblings.entries()) {
      // A link is to another command of the same name.
      const text = quotedText(nodes.filter((node) => isInline(node) && !isElement(node, 'a')));
      for (const word of new Set(text.match(WORD))) {
        if (!byWord.has(word)) byWord.set(word, []);
        byWord.get(word)?.push({ paragraph, siblings, index, text });
      }
    }
  }
  return byWord;
}

/** Cuts only between elements, so each sentence can be wrapped. A nested block stands alone. */
function splitSentences(children: ElementContent[]): ElementContent[][] {
  const ends = sentenceEnds(children.map((node) => ({ text: textIn(node), isCode: node.type !== 'text' })));
  const sentences: ElementContent[][] = [[]];
  let [start, passed] = [0, 0];
  for (const node of children) {
    const { length } = textIn(node);
    if (node.type === 'text') {
      let from = 0;
      for (; (ends[passed] ?? Infinity) <= start + length; passed++) {
        const to = Math.max(0, (ends[passed] ?? 0) - start);
        sentences.at(-1)?.push({ type: 'text', value: node.value.slice(from, to) });
        sentences.push([]);
        from = to;
      }
      sentences.at(-1)?.push({ type: 'text', value: node.value.slice(from) });
    } else if (isInline(node)) sentences.at(-1)?.push(node);
    else sentences.push([node], []);
    start += length;
  }
  return sentences;
}

/** "Use `X LIMIT <count>` to" becomes "Use § to". With a real value, as in `LIMIT 0`, it fits no shape. */
function withKeywordMarked(text: string, name: string, node: ArgumentNode): string {
  const { token = '' } = node.argument;
  const following = new Set(
    nodesBelow(clauseOf(node)).flatMap((part) => [part.argument.token, placeholderOf(part)]),
  );
  const words = text
    .replaceAll(KEYWORD, '')
    .replaceAll(`${name} ${token}`, token)
    .split(/([^\p{L}\p{N}_<>-]+)/u);
  const first = words.indexOf(token);
  if (first === -1) return '';
  let last = first;
  const isValue = (word = ''): boolean => following.has(word) || /^<.+>$/.test(word);
  while (words[last + 1] === ' ' && isValue(words[last + 2])) last += 2;
  return words.toSpliced(first, last - first + 1, KEYWORD).join('');
}

/** One sentence may define two keywords, and is wrapped once. */
function wrap({ paragraph, siblings, index }: Sentence): Element {
  const nodes = siblings[index] ?? [];
  const [first] = nodes;
  if (isElement(first) && 'dataExplains' in first.properties) return first;
  const span = element('span', { dataExplains: '' }, nodes);
  siblings[index] = [span];
  paragraph.children = siblings.flat();
  return span;
}
