import type { TextPassage } from '../page-data.ts';
import type { Section } from './sections.ts';
import { wordsIn } from './tree.ts';

/** A page's plain text by section, for search. */
export function passagesOf(sections: Section[]): TextPassage[] {
  let anchor = '';
  return sections.map(({ heading, kind, blocks }) => {
    if (typeof heading?.properties.id === 'string') anchor = heading.properties.id;
    return {
      anchor,
      kind,
      heading: heading ? wordsIn([heading]) : '',
      text: wordsIn(blocks.filter(({ tagName }) => tagName !== 'pre')),
      code: wordsIn(blocks.filter(({ tagName }) => tagName === 'pre')),
    };
  });
}
