// The config file that `cmdref init` writes. Only the source and the title are in force, so pages that
// are added later are still found. A note starts with `##`, and a line to uncomment with `# `.
import { correctionLine, doubtfulRuns, layoutLine, yamlText } from '../../../config/config-lines.ts';
import { type Diagnostic, placeOf } from '../../../model/diagnostic.ts';
import { describeFinding } from '../../../text/finding.ts';
import { plural } from '../../../text/data.ts';
import { oneLine } from '../../../text/escape.ts';
import type { Inspection } from '../inspect.ts';

const WIDTH = 100;
/** So many errors are noted in the file. The terminal shows them all. */
const MOST_ERRORS = 5;

/** It goes on as in `a/commands (3 commands), b/commands (2 commands).` */
const RIVALS = /^More than one place could hold the (pages|metadata) of the commands: (.+)/s;

export function firstConfig(inspection: Inspection): string {
  const { title } = inspection;
  const sections = [
    [
      ...note('Lines that start with "# " are ready to use: remove those two characters.'),
      'version: 1',
      'local: .',
      ...(title === undefined
        ? note('To name the site, add a line such as "title: Acme commands".')
        : [`title: ${yamlText(title)}`]),
    ],
    layoutSection(inspection),
    correctionsSection(inspection),
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function layoutSection({ commands, sources, passedOver, pageRules, diagnostics }: Inspection): string[] {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').slice(0, MOST_ERRORS);
  const lines = [
    ...sources.flatMap((found) =>
      note(`Found ${plural(commands.length, 'command')}: ${describeFinding(found)}.`),
    ),
    ...errors.flatMap(errorNote),
  ];
  const choices = errors.flatMap(rivalChoices);
  if (choices.length > 0) return [...lines, ...note('Use one of these lines:'), ...choices];

  const forRuns = doubtfulRuns(passedOver).flatMap(({ pageRule }) => pageRule ?? []);
  const rules = [...pageRules, ...forRuns];
  if (rules.length > 0) {
    const alsoTakes = forRuns.length > 0 ? ', and takes each long run of doubtful candidates whole' : '';
    const advice = `Pages are looked for anew in every build. This line looks in these places only${alsoTakes}:`;
    return [...lines, ...note(advice), `# ${layoutLine(rules)}`];
  }
  if (commands.length > 0) return lines;
  return [
    ...lines,
    ...note('To say where the commands are, add a line like one of these:'),
    `##   ${layoutLine([{ path: 'docs/commands', each: 'file' }])}`,
    `##   ${layoutLine([{ path: 'README.md', each: 'heading', depth: 2 }])}`,
  ];
}

/** For the error that several places could be the reference, a line for each of them, and one for all. */
function rivalChoices({ message }: Diagnostic): string[] {
  const [, part, listed = ''] = RIVALS.exec(message) ?? [];
  const places = listed
    .split(/ \(\d+ commands?\)(?:, |\.$)/)
    .filter(Boolean)
    .map(yamlText);
  if (places.length === 0) return [];
  return [...places, places.join(', ')].map((choice) => `# layout: { ${part}: [${choice}] }`);
}

function errorNote({ message, hint = '', ...place }: Diagnostic): string[] {
  return note(`Error in ${placeOf(place)}: ${message} ${hint}`);
}

function correctionsSection({ passedOver }: Inspection): string[] {
  const lines = [
    ...note('A correction mends or adds one command, by its syntax, summary, group or text, or has'),
    ...note('"ignore: true". For example:'),
    "##   JAR.SET: { syntax: 'JAR.SET key value [NX | XX]' }",
    'corrections:',
  ];
  // A name can be corrected only once, so a second candidate of that name is a note.
  const offered = new Set<string>();
  for (const { reason, candidates } of doubtfulRuns(passedOver)) {
    lines.push('', ...note(`These may be commands, and were passed over. ${reason}`));
    for (const candidate of candidates) {
      if (candidate.text === '') {
        lines.push(...note(`${candidate.name}, at ${placeOf(candidate)}`));
        continue;
      }
      lines.push(`${offered.has(candidate.name) ? '## Or:' : '#  '} ${correctionLine(candidate)}`);
      offered.add(candidate.name);
    }
  }
  return lines;
}

/** Text as comment lines. No character of it can end the comment. */
function note(text: string): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')).split(' ')) {
    const last = lines.pop() ?? '##';
    lines.push(...(last.length + word.length < WIDTH ? [`${last} ${word}`] : [last, `## ${word}`]));
  }
  return lines;
}
