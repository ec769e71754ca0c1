import type { Element } from 'hast';
import type { ArgumentNode } from '../../grammar/argument-nodes.ts';
import type { Section } from '../sections.ts';
import { elementsIn, isElement, isInline, wordsIn } from '../tree.ts';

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
    // A link is to another command of the same name.
    .map((line) => ({
      line,
      words: wordsIn(line.children.filter((node) => isInline(node) && !isElement(node, 'a'))).split(
        /[^\p{L}\p{N}_-]+/u,
      ),
    }));
  return new Map(
    keywords.flatMap((node) => {
      const found = paragraphs.find(({ words }) => words.includes(node.argument.token ?? ''));
      return found ? [[node, found.line]] : [];
    }),
  );
}
