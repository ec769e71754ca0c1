import { type CandidateRun, correctionLine, doubtfulRuns, layoutLine } from '../config/config-lines.ts';
import type { RunOptions } from '../config/options.ts';
import type { Decision, PageRule, PassedOver } from '../model/account.ts';
import { commandName } from '../model/command.ts';
import { placeOf } from '../model/diagnostic.ts';
import { inspect, type Inspection } from '../pipeline/verbs/inspect.ts';
import { plural, unique } from '../text/data.ts';
import { oneLine, printable } from '../text/escape.ts';
import { formatOf } from './flags.ts';
import { endStage, print, tell, tellDiagnostics, tellFindings, withoutReadingStage } from './terminal.ts';

const PARTS = ['name', 'syntax', 'summary', 'text'] as const;
/** Of the candidates that a rule is sure about, this many get a line each. The rest are only named. */
const MOST_ROWS = 5;
const WIDTH = 100;

export async function inspectCommand(words: string[], options: RunOptions): Promise<void> {
  const name = words.length > 0 ? words.join(' ') : undefined;
  const result = await inspect(withoutReadingStage(options), name);
  endStage(result.ok);
  if (!result.ok) process.exitCode = 1;
  if ((await formatOf(options)) === 'json') return print(JSON.stringify(result, undefined, 2));

  if (name === undefined) tellFindings(result.sources);
  const { commands, passedOver, pageRules } = result;
  const sure = passedOver.filter(({ isDoubtful }) => !isDoubtful);
  const paragraphs = [
    ...commands.map(commandLines),
    ...doubtfulRuns(passedOver).map((run) => doubtfulLines(run, pageRules)),
    ...[...Map.groupBy(sure, ({ rule }) => rule)].map(([rule, run]) => sureLines(rule, run)),
    ruleLines(result),
    name === undefined ? [totals(result)] : [],
  ];
  const text = paragraphs.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  if (text.length > 0) print(printable(text.join('\n\n')));
  tellProblems(result, name);
}

function commandLines({ name, syntax, summary, reasoning }: Inspection['commands'][number]): string[] {
  const rows = PARTS.map((part) => {
    const decision = reasoning[part];
    return decision ? [part, placeOf(decision), decision.rule] : [part, 'none'];
  });
  const head = [oneLine(syntax ?? `${name} (its arguments are unknown)`)];
  if (summary) head.push(`  ${oneLine(summary)}`);
  return [...head, ...columns(rows)];
}

function doubtfulLines({ rule, reason, candidates, pageRule }: CandidateRun, inForce: PageRule[]): string[] {
  const head = `Passed over, in doubt [${rule}]: ${reason}`;
  if (pageRule) {
    const advice = `  To build ${plural(candidates.length, 'command')} from these, put this in the config file:`;
    return [head, ...namesByPlace(candidates), advice, `    ${layoutLine([...inForce, pageRule])}`];
  }
  return [
    head,
    ...columns(candidates.map((candidate) => [candidate.name, placeOf(candidate)])),
    `  To build ${candidates.length === 1 ? 'it' : 'them'}, put this in the config file:`,
    '    corrections:',
    ...candidates.map((candidate) => `      ${correctionLine(candidate)}`),
  ];
}

function sureLines(rule: string, candidates: PassedOver[]): string[] {
  const rows =
    candidates.length > MOST_ROWS
      ? namesByPlace(candidates)
      : columns(candidates.map((candidate) => [candidate.name, placeOf(candidate)]));
  return [`Passed over [${rule}]:`, ...rows];
}

/** Such as `README.md: JARPUT (12), JARGET (13)`, where the numbers are lines. */
function namesByPlace(candidates: PassedOver[]): string[] {
  return [...Map.groupBy(candidates, ({ file }) => file)].flatMap(([file, inFile]) => {
    const lines = [`  ${file}:`];
    for (const [index, { name, line }] of inFile.entries()) {
      const item = ` ${name}${line ? ` (${line})` : ''}${index < inFile.length - 1 ? ',' : ''}`;
      const last = lines.pop() ?? '';
      lines.push(...(last.length + item.length > WIDTH ? [last, `   ${item}`] : [last + item]));
    }
    return lines;
  });
}

/** The reason of each rule that was used, once. A doubt's reason is given where it is listed. */
function ruleLines({ commands, passedOver }: Inspection): string[] {
  const decisions: Decision[] = [
    ...commands.flatMap(({ reasoning }) => PARTS.flatMap((part) => reasoning[part] ?? [])),
    ...passedOver.filter(({ isDoubtful }) => !isDoubtful),
  ];
  const rules = new Map(decisions.map(({ rule, reason }) => [`${rule} ${reason}`, [rule, reason]]));
  return rules.size === 0 ? [] : ['Rules:', ...columns([...rules.values()])];
}

function totals({ commands, passedOver }: Inspection): string {
  const doubtful = passedOver.filter(({ isDoubtful }) => isDoubtful).length;
  return `${plural(commands.length, 'command')}; ${passedOver.length} passed over, ${doubtful} of them in doubt.`;
}

/** Every error. Warnings are shown for the command that was asked about, and otherwise counted. */
function tellProblems({ diagnostics }: Inspection, name: string | undefined): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const warnings = diagnostics.filter(({ severity, id }) => severity === 'warning' && id !== 'passed-over');
  const isShown = ({ id, message }: (typeof warnings)[number]): boolean =>
    id === 'unused-correction' || (name !== undefined && message.startsWith(`${commandName(name)}: `));
  tellDiagnostics([...warnings.filter(isShown), ...errors]);
  const others = warnings.filter((warning) => !isShown(warning));
  if (name !== undefined || others.length === 0) return;
  const kinds = unique(others.map(({ id }) => id)).join(', ');
  tell(`Reading also gave ${plural(others.length, 'warning')} [${kinds}]; "cmdref check" lists them.`);
}

/** Indented rows whose cells line up. */
function columns(rows: string[][]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = [widthOf(0), widthOf(1)];
  return rows.map((row) =>
    `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd(),
  );
}
