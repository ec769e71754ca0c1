import { isDraft } from '../../model/document.ts';
import { stemOf } from '../layouts/layout.ts';
import { type KnownCommands, loose } from '../pages/names.ts';
import { type Block, outlineOf } from '../pages/outline.ts';
import { isTitledInWords, titleHeading } from '../pages/titles.ts';
import type { Candidate, HeadingCandidate, PageCandidate, SourceFile } from './candidate.ts';
import { headingCandidates } from './heading-candidates.ts';
import { pageCandidate } from './page-candidate.ts';
import { rowCandidates } from './row-candidates.ts';
import { isSpelledAsName } from './spelling.ts';
import { isDenying, type Topic, topicOf } from './topics.ts';

const CAPITAL_HEADING = /^#{1,6} +\W{0,3}[A-Z_][A-Z._]/gm;

/**
 * All that could be a command in a file, parents first: the file itself, each heading, and each row.
 * With `isThorough` off, a page that metadata names is parsed only if it may hold other commands too.
 */
export function gather(file: SourceFile, known: KnownCommands, isThorough: boolean): Candidate[] {
  const page = pageCandidate(file, known);
  if (isDraft(file.page)) return [page];
  const isSettled =
    page.isDefined || (file.folder !== undefined && known.metadataOf(page.name) !== undefined);
  const mayHoldOthers = (file.page.text.match(CAPITAL_HEADING)?.length ?? 0) > 1;
  if (isSettled && !mayHoldOthers && !isThorough) return [page];

  const topic = topicOfFile(page);
  const headings = headingCandidates(page, topic, known);
  const isOnePage =
    isSettled || (page.syntax !== undefined && (isSpelledAsName(page) || file.folder !== undefined));
  const rows = isOnePage && !isThorough ? [] : rowCandidates(page, headings, topic, known);
  // The title speaks through the page, so what lies under it lies in the page.
  const title = titleHeading(file.page);
  const isTitle = (each?: Candidate): boolean =>
    each?.shape === 'heading' &&
    each.heading === title &&
    loose(each.name) === loose(page.name) &&
    file.stated.length === 0;
  const inside = [...headings.filter((each) => !isTitle(each)), ...rows];
  for (const candidate of inside) if (isTitle(candidate.parent)) candidate.parent = page;
  const [first] = inside;
  if (first?.shape === 'heading') page.hasText = hasTextAbove(first, title);
  if (first) page.isTitledInWords = isTitledInWords(file.page);
  return [page, ...inside];
}

function hasTextAbove({ file, index }: HeadingCandidate, title: Block | undefined): boolean {
  const above = outlineOf(file.page).blocks.slice(0, index);
  return above.some((block) => block !== title && block.kind !== 'markup');
}

function topicOfFile({ file: { page, kind } }: PageCandidate): Topic | undefined {
  const byName = topicOf(stemOf(page.path).replaceAll('-', ' '));
  return kind === 'commands' && !isDenying(byName) ? 'commands' : byName;
}
