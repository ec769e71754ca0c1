// gather candidates  ->  judge each by a table of rules  ->  choose one of each name
import { createMemory, type Memory } from '../../cache/unchanged-pages.ts';
import type { Corrections, PageRule } from '../../model/account.ts';
import type { Report } from '../../model/diagnostic.ts';
import type { Source } from '../../sources/source.ts';
import type { PlacesToSearch } from '../layouts/find-pages.ts';
import { checkCommandCount } from '../spellings/metadata-file.ts';
import type { Candidate, RowCandidate, SourceFile } from './candidate.ts';
import { choose, type Listing } from './choose.ts';
import { textPlacesOf, withCorrection } from './corrected.ts';
import { type Given, judge, type Judgements } from './judge.ts';
import { openFile, openPlace } from './open-files.ts';
import { gatherAll, type Look } from './remembered.ts';
import { rivalFolders } from './rivals.ts';
import { type Sections, sectionsOf } from './sections.ts';

export interface Search extends Omit<Listing, 'isMentioned'>, Pick<Given, 'awaitsNames'> {
  /** The config file's `layout.pages`, if it has that key. */
  rules?: PageRule[];
  corrections: Corrections;
  memory?: Memory;
}

export interface Found {
  files: SourceFile[];
  /** What each candidate is, with every parent before what lies in it. */
  judgements: Judgements;
  /** The same before one of each name was chosen. */
  firstJudgements: Judgements;
  sections: Sections;
  /** By name. A table of all commands may give the version and the group of one whose text is elsewhere. */
  tableRows: Map<string, RowCandidate>;
}

/** Of a source with more guides than this, only those that a glance finds likely are parsed. */
const MOST_FILES_PARSED = 20;

/** Decides what in a source's Markdown is a command, and keeps the reason for every answer. */
export function findCommands(source: Source, places: PlacesToSearch, search: Search, report: Report): Found {
  const { known, rules, corrections, awaitsNames, memory = createMemory() } = search;
  const textPlaces = Map.groupBy(textPlacesOf(corrections, source, report), ({ path }) => path);
  const opened = [
    ...places.named.flatMap((place) => openPlace(source, place, rules ?? [], { known, memory })),
    ...places.others.map((path) => openFile(source, path, memory)),
  ];
  const searched = new Map(opened.map((file) => [file.page.path, file]));
  const onlyCorrected = [...textPlaces.keys()]
    .filter((path) => !searched.has(path))
    .map((path) => openFile(source, path, memory));

  const isLarge = places.others.length > MOST_FILES_PARSED;
  const isBesideMetadata = known.size > 0 && places.named.length > 0;
  const lookAt = (file: SourceFile): Look => {
    const isThorough = textPlaces.has(file.page.path) || file.stated.some(({ each }) => each !== 'file');
    return { file, isThorough, mayGlance: isLarge && !isThorough, isBesideMetadata };
  };
  const allFiles = [...searched.values(), ...onlyCorrected];
  const gathered = gatherAll(allFiles.map(lookAt), known, memory);
  const candidates = allFiles.flatMap(({ page: { path } }, index) => {
    const own = textPlaces.get(path) ?? [];
    const all = own.reduce((some, place) => withCorrection(some, place, report), gathered[index] ?? []);
    return searched.has(path) ? all : all.filter(({ isCorrected }) => isCorrected);
  });
  const isIgnored = ({ name }: Candidate): boolean =>
    Object.hasOwn(corrections, name) && corrections[name]?.ignore === true;
  const judged = judge(candidates, { known, awaitsNames, isIgnored });

  const commands = candidates.filter((candidate) => judged.get(candidate)?.verdict === 'command');
  checkCommandCount(new Set(commands.map(({ name }) => name)).size, source.name);
  const unused = rules ? [] : rivalFolders(source, commands, places.usual, report);
  const isUsed = ({ folder }: SourceFile): boolean => folder === undefined || !unused.includes(folder);
  const firstJudgements = new Map([...judged].filter(([{ file }]) => isUsed(file)));
  const sections = sectionsOf(firstJudgements);
  const isMentioned = (name: string): boolean => Object.hasOwn(corrections, name);
  const judgements = choose(firstJudgements, sections, { ...search, isMentioned });
  const rows = commands.flatMap((each) => (each.shape === 'row' && each.isInCommandColumn ? [each] : []));
  const tableRows = new Map(rows.map((row) => [row.name, row]));
  return { files: allFiles.filter(isUsed), judgements, firstJudgements, sections, tableRows };
}
