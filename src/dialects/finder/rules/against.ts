// What looks like a command, and is something else.
import { isPlaceholderInCapitals } from '../../../grammar/syntax/placeholders.ts';
import { isSubcommandOf } from '../../../model/command.ts';
import { labelOf } from '../../pages/labels.ts';
import { hasNotation, isShellUsage, takesKey } from '../../syntax-line/call-or-syntax.ts';
import type { Candidate } from '../candidate.ts';
import { isSpelledAsName, isWellKnown } from '../spelling.ts';
import words from '../words.json' with { type: 'json' };
import { type Rule, section, table } from './rule.ts';
import {
  hasOwnSyntax,
  isInReference,
  isKnown,
  isMostOf,
  keywordsOf,
  styleOf,
  type Surroundings,
} from './signs.ts';

const COMMON_HEADINGS = new Set(words.commonHeadings);
/** `redis.call(command)`. */
const FUNCTION_CALL = /^[\w.]*[a-z][\w.]*\(/;
/** `MAX_JARS`, but not `SORT_RO`. */
const SETTING = /^\w+_(?!RO$)\w+$/;

export const markedUnsupported: Rule<Surroundings> = {
  id: 'marked-unsupported',
  reason: 'Its row, or the words above its list, say that it does not work.',
  verdict: 'other',
  test: (candidate) =>
    candidate.shape === 'row' &&
    (candidate.support === 'no' || (candidate.topic === 'unsupported' && candidate.support !== 'yes')),
  examples: {
    yes: [
      table('Command | Supported', 'JARPUT | ✓', 'JARGET | x ◀'),
      'Coming soon:\n\n- `JAR.PUT key` ◀\n- `JAR.GET key`',
      'These commands are not supported yet. Ask us.\n\n- KEYS ◀\n- MOVE',
      '## Commands\n\n- [x] JARPUT\n- [ ] JARGET ◀',
    ],
    no: [
      table('Command | Supported', 'JARPUT | ✓ ◀', 'JARGET | x'),
      table('Command | JarDB', 'JARPUT | yes', 'JARGET | no ◀'),
    ],
  },
};

export const headsCommands: Rule<Surroundings> = {
  id: 'heads-commands',
  reason: 'It has no syntax line, and other commands lie under it, so it names their group.',
  verdict: 'other',
  test: (candidate, around) => {
    if (candidate.shape === 'row' || candidate.syntax || candidate.children.length === 0) return false;
    const isPage = candidate.shape === 'page';
    const isInWords = isPage ? candidate.isTitledInWords === true : !isSpelledAsName(candidate);
    const isStated = isPage && !isInWords && (candidate.isDefined || isKnown(candidate, around));
    if (isStated && (candidate.hasText || candidate.isDefined)) return false;
    return candidate.children.some((child) => isMemberOfGroup(child, candidate, isInWords));
  },
  examples: {
    yes: [
      `# J\n\n## JARS ◀\n\nThey hold things.\n\n${section('JARPUT', '###')}`,
      { 'commands/set.md': `# SET\n\n${section('SADD')}` },
    ],
    no: [`# J\n\n## JARPUT ◀\n\n    JARPUT key\n\n${section('JARPUTNX', '###')}`],
  },
};

/** "CLIENT" with text of its own is a command that has subcommands, and "Client" is their group. */
function isMemberOfGroup(child: Candidate, title: Candidate, isInWords: boolean): boolean {
  if (child.name === title.name || isSubcommandOf(child.name, title.name))
    return child.shape === 'heading' && child.syntax !== undefined && (isInWords || !title.hasText);
  if (isSubcommandOf(title.name, child.name)) return false;
  if (child.shape !== 'row') return hasOwnSyntax(child) || (!title.hasText && isSpelledAsName(child));
  const isNamed = child.topic === 'commands' && (isWellKnown(child) || child.spelling === 'dotted');
  const isUnheardOf = title.shape === 'heading' && !isWellKnown(title) && !title.call;
  const isListed = title.spelling === 'word' || (isUnheardOf && child.syntax !== undefined);
  return child.isInCommandColumn || (isNamed && isListed);
}

export const programOrFunction: Rule<Surroundings> = {
  id: 'program-or-function',
  reason: "Its usage is a program's, with flags, or a function's, with parentheses.",
  verdict: 'other',
  test: (candidate) => {
    const written = candidate.syntax?.text ?? (candidate.shape === 'heading' ? candidate.heading.text : '');
    return FUNCTION_CALL.test(written) || (candidate.syntax !== undefined && isShellUsage(written));
  },
  examples: {
    yes: [
      '# J\n\n## JARCTL ◀\n\n### Syntax\n\n    JARCTL [--fast] file',
      '# J\n\n## `jar.fill(key)` ◀\n\nFills.',
    ],
    no: ['# J\n\n## JAR.LEN(key) ◀\n\nCounts.'],
  },
};

export const partOfCommand: Rule<Surroundings> = {
  id: 'part-of-command',
  reason:
    "It lies in another command's text, and nothing shows that it is more than an option or a remark there.",
  verdict: 'other',
  test: (candidate, around) => {
    const command = around.within(candidate);
    if (candidate.shape === 'row') return candidate.followsArguments || command !== undefined;
    if (!command) return false;
    if (isSubcommandOf(candidate.name, command.name)) {
      const isOption = keywordsOf(command).includes(candidate.name.slice(command.name.length + 1));
      return !candidate.syntax && (isOption || command.shape === 'page' || candidate.wording !== '');
    }
    // Metadata that names a page has said what the page is about.
    if (command.shape === 'page' && (command.isDefined || isKnown(command, around))) return true;
    const isOption = candidate.name === command.name || keywordsOf(command).includes(candidate.name);
    const isModules =
      candidate.spelling === 'dotted' && candidate.wording === '' && command.spelling === 'dotted';
    const hasEvidence = candidate.syntax !== undefined || isModules || isAmongKnown(candidate, around);
    return isOption || !isSpelledAsName(candidate) || !hasEvidence;
  },
  examples: {
    yes: [
      `# J\n\n${section('JARPUT')}### FAST ◀\n\n    FAST [level]`,
      `# J\n\n## JARBITS subcommands\n\nWrite \`JARBITS key GET\`.\n\n${table('Subcommand | Description', 'GET | Reads. ◀')}`,
    ],
    no: [`# J\n\n${section('JARPUT')}### JARPUT ALL ◀\n\n    JARPUT ALL item`],
  },
};

function isAmongKnown(candidate: Candidate, around: Surroundings): boolean {
  const { known, count } = around.cousins(candidate);
  return isKnown(candidate, around) && known > 1 && isMostOf(known, count);
}

export const aboutACommand: Rule<Surroundings> = {
  id: 'about-a-command',
  reason: 'Its title is a phrase, and the titles beside it are not worded so.',
  verdict: 'other',
  test: (candidate, { cousins }) => {
    const { wording, syntax, spelling } = candidate;
    if (/commands/i.test(wording)) return true;
    const mayBeName = spelling === 'dotted' || (wording.startsWith('*') && isInReference(candidate));
    const isAmongPages = candidate.shape === 'page' && candidate.file.folder !== undefined;
    const isAmongSections =
      spelling === 'dotted' && cousins(candidate).lines > 0 && candidate.shape === 'heading';
    if (isAmongSections || (isAmongPages && isSpelledAsName(candidate))) return false;
    if (wording === '' || (syntax && (mayBeName || takesKey(syntax.text)))) return false;
    const { styles, count } = cousins(candidate);
    const alike = styles.get(styleOf(candidate)) ?? 0;
    return !wording.includes('*') || alike < 2 || !isMostOf(alike, count);
  },
  examples: {
    yes: [`${section('JARPUT')}## Why JARGET is slow ◀\n\n    > JARGET a`],
    no: ['## Befehl JARPUT ◀\n\n    > JARPUT a\n\n## Befehl JARGET\n\n    > JARGET a'],
  },
};

export const otherTopic: Rule<Surroundings> = {
  id: 'other-topic',
  reason: 'It lies under a title that announces settings, options, examples or the like.',
  verdict: 'other',
  test: (candidate) => {
    const isNoExample = candidate.spelling === 'dotted' || hasNotation(candidate.syntax?.text ?? '');
    const isSure = candidate.shape !== 'row' || (candidate.standsAlone && isNoExample);
    return candidate.topic === 'other' && !(isSure && hasOwnSyntax(candidate));
  },
  examples: {
    yes: [`## Commands\n\n${section('JARPUT', '###')}## Configuration\n\n### TIMEOUT ◀\n\nHow long to wait.`],
    no: ['## Configuration\n\n### JAR.CONFIG ◀\n\n    JAR.CONFIG name [value]'],
  },
};

export const commonWord: Rule<Surroundings> = {
  id: 'common-word',
  reason: "It is a usual title, such as FAQ, or is written as a setting's or a value's name.",
  verdict: 'other',
  test: (candidate) => {
    const { name, topic } = candidate;
    const isInColumn = candidate.shape === 'row' && candidate.isInCommandColumn;
    const isSetting = SETTING.test(name) && !(topic === 'commands' && isInReference(candidate));
    const isTitle =
      COMMON_HEADINGS.has(name) ||
      name.endsWith('COMMANDS') ||
      (labelOf(name) !== undefined && !isWellKnown(candidate));
    return !isInColumn && (isTitle || isPlaceholderInCapitals(name) || isSetting);
  },
  examples: {
    yes: [`${section('JARPUT')}## FAQ ◀\n\nAsk.`, `${section('JARPUT')}## MAX_JARS ◀\n\nAt most so many.`],
    no: [`${section('JARPUT')}## JARGET_RO ◀\n\nReads.`],
  },
};
