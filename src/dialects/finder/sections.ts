import { labelOf } from '../pages/labels.ts';
import { type Block, outlineOf } from '../pages/outline.ts';
import { withSingleSpaces } from '../../text/escape.ts';
import type { Candidate, HeadingCandidate, Section } from './candidate.ts';
import type { Judgements } from './judge.ts';

/** Sections in a row that are about one command: one, or one for each of its forms. */
export type Forms = [Section, ...Section[]];

/** By the first heading of each run. */
export type Sections = Map<Candidate, Forms>;

/** The text of each heading that is a command's. It ends at the next such heading, or at one that is no part of it. */
export function sectionsOf(judgements: Judgements): Sections {
  const commands = [...judgements].flatMap(([candidate, { verdict }]) =>
    candidate.shape === 'heading' && verdict === 'command' ? [candidate] : [],
  );
  const sections: Sections = new Map();
  for (const [{ page }, headings] of Map.groupBy(commands, ({ file }) => file)) {
    const { lines, blocks } = outlineOf(page);
    const starts = new Set(headings.map(({ index }) => index));
    let run: Forms | undefined;
    for (const candidate of headings) {
      let end = candidate.index + 1;
      while (!starts.has(end) && isInSection(blocks[end], candidate)) end++;
      const section = {
        candidate,
        from: candidate.heading.from,
        to: blocks[end]?.from ?? lines.length,
        blocks: blocks.slice(candidate.index + 1, end),
        above: headingAbove(candidate, judgements),
      };
      const last = run?.at(-1);
      if (run && last?.candidate.name === candidate.name && last.to === section.from) run.push(section);
      else sections.set(candidate, (run = [section]));
    }
  }
  return sections;
}

/** The sections of those commands that have some. A page or a row has none. */
export function formsOf(commands: Candidate[], sections: Sections): Forms[] {
  return commands.map((command) => sections.get(command)).filter((forms) => forms !== undefined);
}

/** How much a candidate says. A heading that only continues a run of forms says nothing by itself. */
export function lengthOf(candidate: Candidate, sections: Sections): number {
  if (candidate.shape !== 'heading')
    return (candidate.shape === 'row' ? candidate : candidate.file.page).text.length;
  return textOfForms(sections.get(candidate) ?? []).length;
}

export function textOfForms(forms: Section[]): string {
  return forms.flatMap(({ blocks }) => blocks.map(({ text }) => withSingleSpaces(text))).join(' ');
}

/** "Examples" at the command's own depth is still its part. "Notes" above that depth are about the whole file. */
function isInSection(block: Block | undefined, { heading }: HeadingCandidate): boolean {
  if (!block) return false;
  const [, depthInHtml] = (block.kind === 'markup' && /^<h([1-6])[\s>]/.exec(block.text)) || [];
  if (depthInHtml) return Number(depthInHtml) > heading.depth;
  if (block.kind !== 'heading' || block.depth > heading.depth) return true;
  return block.depth === heading.depth && labelOf(block.text) !== undefined;
}

function headingAbove({ parent }: Candidate, judgements: Judgements): Block | undefined {
  if (parent?.shape !== 'heading') return undefined;
  return judgements.get(parent)?.verdict === 'command' ? headingAbove(parent, judgements) : parent.heading;
}
