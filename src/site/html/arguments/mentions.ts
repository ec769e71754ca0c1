import type { Element } from 'hast';
import type { ArgumentNode } from '../../../grammar/argument-nodes.ts';
import type { Section } from '../sections.ts';
import { elementsIn, isElement, isInline, wordsIn } from '../tree.ts';

const GOES_ON = /^(However|For example|For instance|Also|You can also|Otherwise|But)\b/;

/** For keywords with no entry, the first paragraph that speaks of each. A keyword with several places gets none. */
export function mentionsOf(
  wanted: ArgumentNode[],
  all: ArgumentNode[],
  sections: Section[],
): Map<ArgumentNode, Element> {
  const places = Map.groupBy(all, ({ argument }) => argument.token);
  const keywords = wanted.filter(
    ({ argument: { token = '' } }) => /^\p{Lu}/u.test(token) && places.get(token)?.length === 1,
  );
  if (keywords.length === 0) return new Map();
  const prose = sections
    .filter(({ kind }) => kind === 'arguments' || kind === 'other')
    .flatMap(({ blocks }) => blocks);
  const paragraphs = elementsIn(prose)
    .filter(({ tagName }) => tagName === 'p' || tagName === 'li')
    .map((line) => ({ line, sentences: sentencesOf(line) }));
  return new Map(
    keywords.flatMap((node) => {
      const { token = '' } = node.argument;
      // A sentence that goes on from the one before is about something else.
      const found = paragraphs.find(
        ({ sentences }) => sentences.find(({ words }) => words.includes(token))?.standsAlone,
      );
      return found ? [[node, found.line]] : [];
    }),
  );
}

function sentencesOf(line: Element): { words: string[]; standsAlone: boolean }[] {
  // A link is to another command of the same name.
  const text = wordsIn(line.children.filter((node) => isInline(node) && !isElement(node, 'a')));
  return text.split(/(?<=[.:])\s+(?=[A-Z])/).map((sentence) => ({
    words: sentence.split(/[^\p{L}\p{N}_-]+/u),
    standsAlone: !GOES_ON.test(sentence),
  }));
}
