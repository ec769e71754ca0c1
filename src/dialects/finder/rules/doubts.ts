// What may be a command, where the evidence does not settle it.
import { isSubcommandOf } from '../../../model/command.ts';
import { isSiblingsLine, isTelling } from '../rows/telling.ts';
import { isSpelledAsName, isWellKnown } from '../spelling.ts';
import { isDenying } from '../topics.ts';
import { type Rule, section, table } from './rule.ts';
import { hasOwnSyntax, isInReference, isMostOf, styleOf, type Surroundings } from './signs.ts';

export const mayBeUnsupported: Rule<Surroundings> = {
  id: 'may-be-unsupported',
  reason: 'A mark in its row, or the words above it, may mean that it does not work.',
  verdict: 'doubtful',
  test: (candidate) => {
    if (!isSpelledAsName(candidate) && !isWellKnown(candidate)) return false;
    const { topic, syntax } = candidate;
    if (candidate.shape === 'row') {
      if (topic === 'maybe-unsupported') return candidate.support !== 'yes';
      return topic === 'commands' && candidate.support === 'unclear';
    }
    if (candidate.shape === 'heading' && candidate.heading.style === 'struck') return true;
    // A syntax line outweighs a title that only may deny it, such as "Disabled commands".
    if (syntax) return topic === 'unsupported';
    return isDenying(topic) && isWellKnown(candidate);
  },
  examples: {
    yes: [
      table('Command | JarDB', 'JARPUT | yes', 'JARGET | no ◀'),
      '## Roadmap\n\n### JAR.MIX key ◀\n\nWill mix.',
      '# J\n\n## ~~JAR.MIX~~ ◀\n\nGone.',
      '## Disabled commands\n\n- KEYS ◀\n- MOVE\n- SCAN',
      'The following commands are not available.\n\n- KEYS ◀\n- MOVE\n- SCAN',
      '## Unsupported\n\nThese commands work within one slot:\n\n- SDIFF ◀\n- SINTER',
      '## Unsupported commands\n\n### KEYS ◀\n\nToo slow.',
    ],
    no: [table('Command | JarDB', 'JARPUT | yes ◀', 'JARGET | no')],
  },
};

export const lacksHeading: Rule<Surroundings> = {
  id: 'lacks-heading',
  reason: "Its syntax line lies in another command's text, as if its own heading were missing.",
  verdict: 'doubtful',
  test: (candidate, { within }) => {
    const command = candidate.shape === 'row' && candidate.standsAlone ? within(candidate) : undefined;
    return command !== undefined && isSiblingsLine(candidate.syntax?.text ?? '', command.name);
  },
  examples: {
    yes: [`# J\n\n${section('JAR.PUT')}### Returns\n\nOK.\n\n    JAR.INFO <key> ◀\n\nDescribes.`],
    no: [`# J\n\n${section('JAR.PUT')}### Quickly\n\n    JAR.PUT <key> ◀\n\nAgain.`],
  },
};

export const mayBeOption: Rule<Surroundings> = {
  id: 'may-be-option',
  reason: "It has a syntax line, but lies in another command's text, so it may be an option of that one.",
  verdict: 'doubtful',
  test: (candidate, { within }) => {
    const command = within(candidate);
    if (!command || isSubcommandOf(candidate.name, command.name) || hasOwnSyntax(candidate)) return false;
    // Under a module's `DB.ASK`, a name with no dot is more likely a clause of its queries.
    return command.shape === 'page' || (command.spelling === 'dotted' && candidate.spelling !== 'dotted');
  },
  examples: {
    yes: [
      { 'commands/jarput.md': `${section('JARPUT', '#')}## SLOW ◀\n\n    SLOW [level]` },
      `# J\n\n${section('DB.ASK')}### SKIP ◀\n\n    SKIP <rows>`,
    ],
    no: [{ 'commands/jarput.md': `${section('JARPUT', '#')}## JARPUTNX ◀\n\n    JARPUTNX key item` }],
  },
};

export const onlyInExample: Rule<Surroundings> = {
  id: 'only-in-example',
  reason: 'An example calls it, and nothing else in its section names it.',
  verdict: 'doubtful',
  test: (candidate) => candidate.shape === 'row' && candidate.isOnlyCalled === true,
  examples: {
    yes: ['# J\n\n## Counting\n\n    redis> SET a 1\n    redis> JAR.LEN a ◀'],
    no: ['# J\n\n## Installing\n\n    redis> JAR.LEN a ◀'],
  },
};

export const unclearName: Rule<Surroundings> = {
  id: 'unclear-name',
  reason: 'It stands in a list of commands, but its second word may be a subcommand or an argument.',
  verdict: 'doubtful',
  test: (candidate) => candidate.shape === 'row' && candidate.isNameUnclear === true,
  examples: {
    yes: ['## Commands\n\n- get\n- hset\n- lpush\n- jar list ◀'],
    no: ['## Commands\n\n- get\n- hset\n- lpush\n- client list ◀'],
  },
};

export const unlikeSiblings: Rule<Surroundings> = {
  id: 'unlike-siblings',
  reason: "The commands beside it all have a module's dotted name and a syntax line, and it has neither.",
  verdict: 'doubtful',
  test: (candidate, { siblings }) => {
    const isBare =
      candidate.shape === 'heading' && candidate.spelling === 'capitals' && !candidate.syntaxByHabit;
    const { lines, dottedLines } = siblings(candidate);
    return isBare && lines > 1 && dottedLines === lines;
  },
  examples: {
    yes: [`${section('JAR.PUT')}${section('JAR.GET')}## AOF ◀\n\nIt is kept.`],
    no: [`${section('JAR.PUT')}${section('JARGET')}## JARLEN ◀\n\nCounts.`],
  },
};

export const looksLikeName: Rule<Surroundings> = {
  id: 'only-a-name',
  reason:
    'It is written like a name where commands could be, but no syntax line or example shows that it is one.',
  verdict: 'doubtful',
  test: (candidate, { siblings, cousins }) => {
    const { shape, file, spelling, topic, hasText } = candidate;
    const [near, far] = [siblings(candidate), cousins(candidate)];
    const style = styleOf(candidate);
    const isLikeCommands = isMostOf(far.commandStyles.get(style) ?? 0, far.styles.get(style) ?? 0);
    const hasLine = isTelling(candidate.syntax?.text ?? '');
    if (shape === 'page') {
      const isLikely =
        spelling === 'dotted' ||
        (file.folder !== undefined && (isLikeCommands || isSpelledAsName(candidate)));
      return isLikely && !file.isIndex && file.kind !== 'readme';
    }
    if ((spelling === 'dotted' && near.named > 1) || (shape === 'heading' && isLikeCommands)) return true;
    if (hasLine && hasText && isLikeCommands) return true;
    if (!isInReference(candidate)) return false;
    if (!isSpelledAsName(candidate))
      return isLikeCommands || (hasLine && topic === 'commands' && near.count > 1);
    if (spelling === 'dotted') return true;
    return (hasText && near.named > 1) || (shape === 'row' && (topic === 'commands' || hasLine));
  },
  examples: {
    yes: ['# J\n\n## JARPUT ◀\n\nFills.\n\n## JARGET\n\nReads.', '# J\n\n## JAR.PUT ◀\n\nFills.'],
    no: [{ 'docs/ports.md': '# Ports\n\n## ARM ◀\n\nIt runs.\n\n## MIPS\n\nSo it does.' }],
  },
};

export const noEvidence: Rule<Surroundings> = {
  id: 'no-evidence',
  reason: 'Nothing in it or around it suggests a command.',
  verdict: 'other',
  test: () => true,
  examples: { yes: ['# J\n\n## ARM ◀\n\nIt runs.'], no: [`${section('JARPUT')}## ARM ◀\n\nArms a jar.`] },
};
