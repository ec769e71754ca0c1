// Of the candidates that are commands, or may be, which are built? These rules see the whole source.
import { parentName } from '../../../model/command.ts';
import type { KnownCommands } from '../../pages/names.ts';
import type { Candidate, SourceFile } from '../candidate.ts';
import { isWellKnown } from '../spelling.ts';
import { type Rule, section, table, type Verdict } from './rule.ts';
import { hasOwnSyntax, isInReference, isKnown, keywordsOf } from './signs.ts';

export interface WholeSource {
  known: KnownCommands;
  /** What the first table said of a candidate. */
  verdictOf: (candidate: Candidate) => Verdict;
  /** The best candidate of each name that is a command. */
  best: Map<string, Candidate>;
  /** The names that those have subcommands of. */
  containers: Set<string>;
  /** The metadata has most of the commands, so it is taken to have all. */
  isListedByMetadata: boolean;
  /** The source keeps its commands in a folder or a file that is named for them, or in the README. */
  hasReference: boolean;
  /** Some command has a page or a section. */
  hasSections: boolean;
  /** The words in capitals of the commands' syntax lines, after their first. */
  keywords: Set<string>;
  /** Most of those beside it are commands that are no keyword. */
  isAmongCommands: (candidate: Candidate) => boolean;
  /** Most rows of the file name commands whose text is elsewhere. */
  isIndex: (file: SourceFile) => boolean;
  /** How many commands of the file have a syntax line. */
  linesIn: (file: SourceFile) => number;
}

const PAGES = { 'commands/jarput.md': section('JARPUT', '#'), 'commands/jarget.md': section('JARGET', '#') };
const METADATA = { 'commands.json': '{ "JARPUT": {}, "JARGET": {} }' };
const SLOW = { 'docs/speed.md': '# Speed\n\n## SLOW ◀\n\n    SLOW [level]' };
const LISTED =
  '# Jars\n\n## Commands\n\n    JARLEN <jar>\n\nCounts.\n\n    JARSCAN <cursor> [STACK <shelf>]\n\nLists.\n\n';
const MIXING = '# Mixing\n\n## JARMIX ◀\n\n    JARMIX key other';

export const repeated: Rule<WholeSource> = {
  id: 'repeated',
  reason: 'The command has a fuller text, or a better place, elsewhere.',
  verdict: 'other',
  test: (candidate, { best, containers, verdictOf }) => {
    const isOnlyPrefix = verdictOf(candidate) === 'doubtful' && containers.has(candidate.name);
    return isOnlyPrefix || (best.get(candidate.name) ?? candidate) !== candidate;
  },
  examples: {
    yes: [{ ...PAGES, 'README.md': '# J\n\n## JARPUT key ◀\n\nFills.' }],
    no: [{ ...PAGES, 'README.md': MIXING }],
  },
};

const keywordElsewhere: Rule<WholeSource> = {
  id: 'keyword-elsewhere',
  reason: "It is a keyword in another command's syntax line.",
  verdict: 'other',
  test: (candidate, source) => {
    const isAside = !isInReference(candidate) || (candidate.shape === 'row' && !candidate.isInCommandColumn);
    const isCommandToo =
      isKnown(candidate, source) || isWellKnown(candidate) || candidate.call === 'prompted';
    const parent = source.best.get(parentName(candidate.name));
    const isForm = parent && keywordsOf(parent).includes(candidate.name.slice(parent.name.length + 1));
    return isAside && (isForm ?? (source.keywords.has(candidate.name) && !isCommandToo));
  },
  examples: {
    yes: [{ ...PAGES, 'docs/speed.md': '# Speed\n\n## FAST ◀\n\n    FAST [level]' }],
    no: [{ ...PAGES, ...SLOW }],
  },
};

const keywordAmongCommands: Rule<WholeSource> = {
  id: 'keyword-among-commands',
  reason:
    "It is listed as the commands beside it are, but is also a keyword in another command's syntax line.",
  verdict: 'doubtful',
  test: (candidate, source) =>
    isInReference(candidate) &&
    !source.isListedByMetadata &&
    source.verdictOf(candidate) === 'command' &&
    source.keywords.has(candidate.name) &&
    source.isAmongCommands(candidate) &&
    keywordElsewhere.test(candidate, source),
  examples: {
    yes: [{ 'README.md': `${LISTED}    STACK <jar> <shelf> ◀\n\nShelves it.` }],
    no: [{ 'README.md': `${LISTED}    SHAKE <jar> <times> ◀\n\nShakes it.` }],
  },
};

const onlyInIndex: Rule<WholeSource> = {
  id: 'only-in-index',
  reason: 'It is a bare name in an index or a table of compatibility, where most other names have pages.',
  verdict: 'other',
  test: (candidate, { isIndex }) => isBareRow(candidate) && isIndex(candidate.file),
  examples: {
    yes: [
      { ...PAGES, 'README.md': table('Command | Supported', 'JARPUT | ✓', 'JARGET | ✓', 'JARMIX | ✓ ◀') },
    ],
    no: [{ ...PAGES, 'README.md': table('Command | Description', 'JARPUT | Fills.', 'JARMIX | Mixes. ◀') }],
  },
};

const mentionInGuide: Rule<WholeSource> = {
  id: 'mention-in-guide',
  reason: 'It lies in a guide with little to show for it, and the source keeps its commands elsewhere.',
  verdict: 'other',
  test: (candidate, { hasReference, isListedByMetadata, linesIn }) => {
    if (isInReference(candidate) || !(hasReference || isListedByMetadata)) return false;
    if (candidate.shape === 'row')
      return isListedByMetadata ? !candidate.isInCommandColumn : candidate.topic !== 'commands';
    return !candidate.syntax && candidate.spelling !== 'dotted' && linesIn(candidate.file) === 0;
  },
  examples: {
    yes: [{ ...PAGES, 'docs/tour.md': '# Tour\n\n## SET ◀\n\n    redis> SET a 1' }],
    no: [{ ...PAGES, 'docs/tour.md': '# Tour\n\n## JAR.MIX ◀\n\n    redis> JAR.MIX a b' }],
  },
};

const besideMetadata: Rule<WholeSource> = {
  id: 'beside-metadata',
  reason: 'Little suggests that it is a command, and the metadata does not have it either.',
  verdict: 'other',
  test: (candidate, source) => {
    const isWeak =
      source.verdictOf(candidate) === 'doubtful' || (!isInReference(candidate) && !isStrong(candidate));
    return source.isListedByMetadata && !isKnown(candidate, source) && isWeak;
  },
  examples: {
    yes: [{ ...METADATA, ...PAGES, ...SLOW }],
    no: [{ ...METADATA, ...PAGES, 'docs/mixing.md': MIXING }],
  },
};

export const notInMetadata: Rule<WholeSource> = {
  id: 'not-in-metadata',
  reason: 'It looks like a command, but the metadata, which has most of the others, does not have it.',
  verdict: 'doubtful',
  test: (candidate, source) => source.isListedByMetadata && !isKnown(candidate, source),
  examples: {
    yes: [{ ...METADATA, ...PAGES, 'commands/jarmix.md': section('JARMIX', '#') }],
    no: [{ 'commands.json': '{ "PING": {} }', ...PAGES }],
  },
};

const outOfPlace: Rule<WholeSource> = {
  id: 'out-of-place',
  reason: 'It looks like a command, but the source documents its commands elsewhere, and in another way.',
  verdict: 'doubtful',
  test: (candidate, source) => {
    if (source.verdictOf(candidate) === 'doubtful' || isKnown(candidate, source)) return false;
    if (candidate.file.kind === 'stray') return source.hasReference;
    // "It works with GET, SET and DEL" lists another product's commands.
    if (isBareRow(candidate) && source.hasSections && candidate.topic !== 'commands') return true;
    if (isInReference(candidate) || !source.hasReference || isStrong(candidate)) return false;
    return candidate.shape === 'row' || source.linesIn(candidate.file) < 2;
  },
  examples: {
    yes: [
      { ...PAGES, ...SLOW },
      { ...PAGES, 'proposals/mixing.md': MIXING },
    ],
    no: [{ ...PAGES, 'docs/mixing.md': MIXING }],
  },
};

function isBareRow({ shape, hasText, syntax }: Candidate): boolean {
  return shape === 'row' && !hasText && !syntax;
}

function isStrong(candidate: Candidate): boolean {
  return candidate.shape === 'row'
    ? candidate.isInCommandColumn && !isBareRow(candidate)
    : hasOwnSyntax(candidate) || candidate.spelling === 'dotted';
}

/** The first rule whose test passes overrules the first table. What the config file or front matter states is not asked about again. */
export const CHOICE_RULES: Rule<WholeSource>[] = [
  repeated,
  keywordAmongCommands,
  keywordElsewhere,
  onlyInIndex,
  mentionInGuide,
  besideMetadata,
  notInMetadata,
  outOfPlace,
];
