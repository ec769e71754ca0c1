import { parentName } from '../../model/command.ts';
import { isDraft } from '../../model/document.ts';
import { folderOf } from '../../sources/source.ts';
import { once } from '../../text/data.ts';
import type { KnownCommands } from '../pages/names.ts';
import type { Candidate, SourceFile } from './candidate.ts';
import type { Judgements } from './judge.ts';
import { CHOICE_RULES, repeated, type WholeSource } from './rules/choice.ts';
import type { Verdict } from './rules/rule.ts';
import { isInReference, isKnown, isMostOf, keywordsOf } from './rules/signs.ts';
import { corrected, frontMatter, statedInLayout } from './rules/stated.ts';
import { lengthOf, type Sections } from './sections.ts';

/** For each command in the reference, at most so many have pages or sections elsewhere. */
const MOST_ELSEWHERE = 4;

export interface Listing {
  known: KnownCommands;
  /** The source has metadata of its own. */
  hasMetadata: boolean;
  /** The source is laid over another, to which its pages may add. */
  isOverlay: boolean;
  /** The config file has a correction for this name. */
  isMentioned: (name: string) => boolean;
}

/** Leaves one command of each name, and overrules what the rest of the source speaks against. */
export function choose(judgements: Judgements, sections: Sections, listing: Listing): Judgements {
  const source = wholeSource(judgements, sections, listing);
  const chosen = new Map(judgements);
  const taken = new Set(source.best.keys());
  for (const [candidate, judgement] of judgements) {
    if (judgement.verdict === 'other') continue;
    const isStated = [corrected, statedInLayout, frontMatter].some((rule) => rule === judgement);
    const rules = isStated ? [repeated] : CHOICE_RULES;
    const final = rules.find(({ test }) => test(candidate, source)) ?? judgement;
    // A correction that mends a doubtful candidate has said that it is a command.
    const isFree = source.best.get(candidate.name) === candidate || !taken.has(candidate.name);
    const isConfirmed = final.verdict === 'doubtful' && isFree && listing.isMentioned(candidate.name);
    if (isConfirmed) taken.add(candidate.name);
    chosen.set(candidate, isConfirmed ? corrected : final);
  }
  return chosen;
}

function wholeSource(judgements: Judgements, sections: Sections, listing: Listing): WholeSource {
  const verdictOf = (candidate: Candidate): Verdict => judgements.get(candidate)?.verdict ?? 'other';
  const all = [...judgements.keys()];
  const commands = all.filter((candidate) => verdictOf(candidate) === 'command');
  const best = bestOfEach(commands, judgements, sections);
  const rows = Map.groupBy(
    commands.filter(({ shape }) => shape === 'row'),
    ({ file }) => file,
  );
  const lines = Map.groupBy(
    commands.filter(({ syntax }) => syntax),
    ({ file }) => file,
  );
  const isIndex = once((file: SourceFile): boolean => {
    const own = rows.get(file) ?? [];
    const elsewhere = own.filter(({ name }) => best.get(name)?.shape !== 'row');
    return isMostOf(elsewhere.length, own.length);
  });
  const keywords = new Set(
    [...best.values()].flatMap((each) => [...each.name.split(' ').slice(1), ...keywordsOf(each)]),
  );
  const siblings = Map.groupBy(all, ({ siblingKey }) => siblingKey);
  const areCommands = once((siblingKey: string): boolean => {
    const beside = siblings.get(siblingKey) ?? [];
    const plain = beside.filter((each) => best.get(each.name) === each && !keywords.has(each.name));
    return 2 * plain.length > beside.length;
  });
  return {
    known: listing.known,
    verdictOf,
    best,
    containers: new Set([...best.keys()].map(parentName)),
    isListedByMetadata: isListedByMetadata([...best.values()], listing),
    hasReference: hasReference(commands),
    hasSections: commands.some(({ shape }) => shape !== 'row'),
    keywords,
    isAmongCommands: ({ siblingKey }) => areCommands(siblingKey),
    isIndex,
    linesIn: (file) => lines.get(file)?.length ?? 0,
  };
}

/** A file that is named for commands is not the reference if it has few of them beside the pages elsewhere. */
function hasReference(commands: Candidate[]): boolean {
  const inside = commands.filter(isInReference).length;
  const outside = commands.filter((each) => !isInReference(each) && each.shape !== 'row').length;
  return inside > 0 && inside * MOST_ELSEWHERE >= outside;
}

/** Metadata decides which commands exist. If it covers under half of those that are documented, the text decides. */
function isListedByMetadata(commands: Candidate[], listing: Listing): boolean {
  if (listing.isOverlay) return false;
  const documented = commands.filter((each) => each.shape !== 'row' || each.hasText);
  const added = documented.filter(
    (each) => !isKnown(each, listing) && !(each.shape === 'page' && each.isDefined),
  );
  if (listing.hasMetadata) return added.length <= listing.known.size;
  // Metadata from elsewhere may be another product's, unless it names the pages.
  return added.length < documented.filter((each) => each.shape === 'page' && isKnown(each, listing)).length;
}

function bestOfEach(
  commands: Candidate[],
  judgements: Judgements,
  sections: Sections,
): Map<string, Candidate> {
  const placeOf = ({ shape, file: { page } }: Candidate): string =>
    shape === 'page' ? folderOf(page.path) : page.path;
  const byPlace = Map.groupBy(
    commands.filter(({ shape }) => shape !== 'row'),
    placeOf,
  );
  /** Each measure counts only where those before it are equal. */
  const measuresOf = (candidate: Candidate): number[] => {
    const { file, shape, syntax, hasText } = candidate;
    const isAmongPages = file.folder !== undefined;
    // A README often repeats some of the reference.
    const company = (byPlace.get(placeOf(candidate))?.length ?? 0) / (file.kind === 'readme' ? 2 : 1);
    return [
      judgements.get(candidate) === corrected,
      judgements.get(candidate) === statedInLayout && shape !== 'row',
      shape !== 'row',
      isAmongPages,
      file.kind === 'commands',
      isAmongPages ? 0 : company,
      shape === 'page',
      candidate.wording === '',
      !isDraft(file.page),
      shape !== 'page' && (syntax !== undefined || (shape === 'row' && hasText)),
      file.kind !== 'readme',
      lengthOf(candidate, sections),
    ].map(Number);
  };
  const best = new Map<string, Candidate>();
  for (const [name, rivals] of Map.groupBy(commands, (each) => each.name)) {
    const measured = rivals.map((candidate) => ({
      candidate,
      measures: rivals.length > 1 ? measuresOf(candidate) : [],
    }));
    const [first] = measured.sort(
      (a, b) => b.measures.map((value, at) => value - (a.measures[at] ?? 0)).find(Boolean) ?? 0,
    );
    if (first) best.set(name, first.candidate);
  }
  return best;
}
