// A `description` that is written for search engines, to one formula, says less than the page's text.
import type { Command } from '../../model/command.ts';
import { textOf } from '../../text/data.ts';
import { FIRST_SENTENCE } from '../pages/add-pages.ts';
import { firstSentence } from '../pages/summary.ts';
import type { Draft } from './draft.ts';

const WORDS_OF_AN_OPENING = 2;
/** Fewer pages may open alike by chance. */
const FEWEST_PAGES = 5;

/** Where most descriptions open alike, as with "Learn how to use", a page's first sentence is its summary. */
export function withOwnSummaries(commands: Command[], drafts: Draft[]): Command[] {
  const descriptions = drafts.flatMap(({ page }) => textOf(page?.frontMatter.description) ?? []);
  const formula = formulaOf(descriptions);
  if (formula === undefined) return commands;
  return commands.map((command) => {
    const { name, page, summary, metadata } = command;
    const isDescription = metadata.summary === undefined && summary === page?.frontMatter.description;
    // The formula has variants, such as "Discover the GET command". A true summary need not name its command.
    const isStock = openingOf(summary) === formula || ` ${summary} `.includes(` ${name} `);
    if (!page || !isDescription || !isStock) return command;
    const sentence = firstSentence(page, name);
    if (!sentence || openingOf(sentence.text) === formula) return command;
    const decision = { file: page.file, line: sentence.line, ...FIRST_SENTENCE };
    return {
      ...command,
      summary: sentence.text,
      stockDescription: summary,
      page: { ...page, reasoning: { ...page.reasoning, summary: decision } },
    };
  });
}

/** The opening that over half of them have. */
function formulaOf(descriptions: string[]): string | undefined {
  const isMost = ({ length }: string[]): boolean =>
    length >= FEWEST_PAGES && length * 2 > descriptions.length;
  return [...Map.groupBy(descriptions, openingOf)].find(([, alike]) => isMost(alike))?.[0];
}

function openingOf(text: string): string {
  return text.trim().toLowerCase().split(/\s+/, WORDS_OF_AN_OPENING).join(' ');
}
