// What shows that something is a command.
import { takesKey } from '../../syntax-line/call-or-syntax.ts';
import type { Candidate } from '../candidate.ts';
import { isTelling } from '../rows/telling.ts';
import { isSpelledAsName, isWellKnown } from '../spelling.ts';
import { type Rule, section, table } from './rule.ts';
import {
  cannotBePage,
  hasOwnSyntax,
  isInReference,
  isMostOf,
  type Peers,
  styleOf,
  type Surroundings,
} from './signs.ts';

/** One command makes a case for at most so many names beside it. */
const NAMES_PER_COMMAND = 5;
/** A tool's commands may be called `get` and `info` too. */
const FEWEST_WELL_KNOWN = 3;

export const syntaxLine: Rule<Surroundings> = {
  id: 'has-syntax',
  reason: 'It has a syntax line that starts with its name.',
  verdict: 'command',
  test: (candidate) => {
    const { syntax, shape, call, spelling } = candidate;
    if (!syntax) return false;
    // With no heading to name it, one line may be SQL, or an option.
    if (shape === 'row') return spelling !== 'word' && isTelling(syntax.text) && hasOwnSyntax(candidate);
    // Lower case is how programs are written too.
    const isForAServer = syntax.rule?.isLabelled === true || takesKey(syntax.text) || call === 'prompted';
    return isSpelledAsName(candidate) || isForAServer;
  },
  examples: {
    yes: [
      '# J\n\n## JARPUT ◀\n\n    JARPUT item',
      '# J\n\n## jarput key item ◀\n\nFills.',
      '- `JAR.PUT item`: Fills. ◀',
    ],
    no: ['# J\n\n## JARPUT ◀\n\n    JARPUT "plum"', '# J\n\n## pack ◀\n\n    pack <folder>'],
  },
};

export const calledInText: Rule<Surroundings> = {
  id: 'called-in-text',
  reason: "It has a page or a section of its own, with an example that calls it as a server's command.",
  verdict: 'command',
  test: (candidate, around) => {
    const { call, spelling, shape, file } = candidate;
    if (shape === 'row' || cannotBePage(candidate, around)) return false;
    const isAmongPages = shape === 'page' && file.folder !== undefined;
    return call === 'prompted' || (call === 'bare' && (spelling === 'dotted' || isAmongPages));
  },
  examples: {
    yes: [
      '# J\n\n## Jarput ◀\n\n    redis> JARPUT a',
      { 'commands/jarput.md': '# jarput\n\n    JARPUT "plum"' },
    ],
    no: ['# J\n\n## MAKE ◀\n\n    $ make all'],
  },
};

export const amongCommands: Rule<Surroundings> = {
  id: 'among-commands',
  reason: 'It is written as the commands beside it are: in their folder, at their depth, or in their list.',
  verdict: 'command',
  test: (candidate, around) => {
    if (cannotBePage(candidate, around)) return false;
    // Two lists in one file may be about anything, unless they are announced as commands.
    const looksFar = candidate.shape !== 'row' || candidate.topic === 'commands' || candidate.standsAlone;
    return (
      fitsAmong(candidate, around.siblings(candidate)) ||
      (looksFar && fitsAmong(candidate, around.cousins(candidate)))
    );
  },
  examples: {
    yes: [
      `${section('JARPUT')}## JARSTATS ◀\n\nReports.`,
      {
        'ref/a.md': section('JARPUT', '#'),
        'ref/b.md': section('JARGET', '#'),
        'ref/c.md': '# JARSTATS\n\nReports.',
      },
      { 'commands/put.md': '# put 命令\n\n    redis> PUT a', 'commands/stats.md': '# stats 命令\n\n报告。' },
      '- `JAR.PUT key`: Fills.\n- `JARSTATS`: Reports. ◀',
    ],
    no: [`${section('JARPUT')}## Thanks ◀\n\nTo all.`, `# J\n\n## JARSTATS ◀\n\nReports.`],
  },
};

function fitsAmong(candidate: Candidate, { commands, count, named, commandStyles, styles }: Peers): boolean {
  const { shape, file, wording, syntax, spelling } = candidate;
  const isName = isSpelledAsName(candidate);
  if (shape === 'page' && file.folder === undefined)
    return isName && commands > 1 && isMostOf(commands, count);
  if (isName && wording === '') return commands > 0 && commands * NAMES_PER_COMMAND >= named;
  // Any word could head a section, so it takes more than being written alike.
  const alike = commandStyles.get(styleOf(candidate)) ?? 0;
  const isMarked = wording !== '' || syntax !== undefined || isWellKnown(candidate);
  const isPlainName = spelling === 'lower case' && (shape !== 'heading' || alike > 1);
  return (isMarked || isPlainName) && alike * NAMES_PER_COMMAND >= (styles.get(styleOf(candidate)) ?? 1);
}

export const listedAsCommand: Rule<Surroundings> = {
  id: 'listed-as-command',
  reason: 'It is written as a name, in a column, under a title or in a folder that announces commands.',
  verdict: 'command',
  test: (candidate, around) => {
    if (candidate.topic !== 'commands' || !isSpelledAsName(candidate)) return false;
    if (candidate.shape === 'page') return candidate.wording === '' && !cannotBePage(candidate, around);
    if (candidate.shape === 'row' && (candidate.isInCommandColumn || candidate.standsAlone)) return true;
    const isOneOfMany = candidate.spelling === 'dotted' || around.siblings(candidate).named > 1;
    // A name above a list of syntax lines may be their group's.
    const hasOwnText = candidate.hasText && !candidate.children.some(({ syntax }) => syntax);
    return isOneOfMany && (hasOwnText || candidate.shape === 'row');
  },
  examples: {
    yes: [
      table('Command | Description', 'JARPUT | Fills. ◀'),
      '## Commands\n\n### JARPUT ◀\n\nFills.\n\n### JARGET\n\nReads.',
    ],
    no: [
      table('Command | Description', 'pack | Packs a folder. ◀'),
      table('Code | Description', 'EFULL | It is full. ◀', 'ELID | No lid.'),
    ],
  },
};

export const amongWellKnown: Rule<Surroundings> = {
  id: 'among-well-known',
  reason: "Most of the names beside it are those of Redis's own commands.",
  verdict: 'command',
  test: (candidate, around) => {
    const { shape, topic, spelling } = candidate;
    const isAnnounced = topic === 'commands' || (isInReference(candidate) && isSpelledAsName(candidate));
    const isAnyWord = spelling === 'word' && shape !== 'row' && !isWellKnown(candidate);
    if (!isAnnounced || isAnyWord || cannotBePage(candidate, around)) return false;
    const isAmong = ({ wellKnown, count }: Peers): boolean =>
      wellKnown >= FEWEST_WELL_KNOWN && isMostOf(wellKnown, count);
    const looksFar = shape === 'row' ? topic === 'commands' : isWellKnown(candidate);
    return isAmong(around.siblings(candidate)) || (looksFar && isAmong(around.cousins(candidate)));
  },
  examples: {
    yes: ['## Commands\n\n- get\n- hset\n- lpush\n- jarput ◀'],
    no: ['## Commands\n\n- init\n- pack ◀\n- info\n- config'],
  },
};

export const amongSyntaxLines: Rule<Surroundings> = {
  id: 'among-syntax-lines',
  reason: 'It is one of several syntax lines in capitals, each with text of its own.',
  verdict: 'command',
  test: (candidate, { siblings }) => {
    const isLine = isSpelledAsName(candidate) && isTelling(candidate.syntax?.text ?? '');
    return isLine && candidate.hasText && siblings(candidate).named > 1;
  },
  examples: {
    yes: ['    PUT <item> ◀\n\nFills.\n\n    TAKE [count]\n\nEmpties.'],
    no: ['    SELECT <column> FROM <table> ◀\n\nAsks.'],
  },
};
