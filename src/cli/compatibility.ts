import { type CommandStatus, describeDifference } from '../model/compatibility.ts';
import { describeTally, proofsOf, tallyOf } from '../model/support.ts';
import { titleOf } from '../outputs/compatibility/matrix.ts';
import type { CheckResult } from '../pipeline/verbs/check.ts';
import { plural } from '../text/data.ts';
import { oneLine, printable } from '../text/escape.ts';
import { print } from './terminal.ts';

const MOST_NAMED = 12;
const LONGEST_REPLY = 60;

/** A server's counts, and a line for each command that is partial or differs. */
export function printCompatibility([name, found]: [string, CheckResult['compatibility'][string]]): void {
  const { product, baseline, isBaseline, commands, options, examples, extra, differences } = found;
  const title = titleOf({ name, product });
  if (isBaseline) {
    const mistaken = examples?.mistaken?.length ?? 0;
    const faults =
      mistaken > 0 ? ` It shows mistakes in ${plural(mistaken, 'example')} of the reference.` : '';
    print(printable(`${title} is the baseline.${faults}`));
    return;
  }
  const cells = Object.entries(commands);
  const measure = baseline ? titleOf(baseline) : 'the reference';
  const counts = describeTally(tallyOf(Object.values(commands)));
  const missing = cells.filter(([, { status }]) => status === 'missing').map(([command]) => command);
  const lines = [
    `${title} beside ${measure}: ${counts}.${options ? '' : ' This is not a test of behaviour.'}`,
    ...cells.flatMap(([command, cell]) => findingLines(command, cell)),
    // What a server declares matters only while nothing was tried.
    ...(options ? [] : differences.map((one) => `  ${one.command} declares: ${describeDifference(one)}`)),
    ...namesLine('Missing', missing),
    ...namesLine('Not in the reference', extra),
  ];
  print(printable(lines.join('\n')));
}

function findingLines(command: string, cell: CommandStatus): string[] {
  const [proof] = proofsOf(cell);
  const findings = [
    cell.lacks?.length && `lacks ${cell.lacks.join(', ')}`,
    proof && `${proof.calls.join('; ')} gives ${brief(proof.actual)}, not ${brief(proof.expected)}`,
  ];
  return findings.filter(Boolean).map((finding) => `  ${command}: ${finding}`);
}

function brief(reply: string): string {
  const line = oneLine(reply);
  return line.length > LONGEST_REPLY ? `${line.slice(0, LONGEST_REPLY)}…` : line;
}

function namesLine(label: string, names: string[]): string[] {
  if (names.length === 0) return [];
  const rest = names.length - MOST_NAMED;
  const more = rest > 0 ? ` and ${rest} more, which --format json lists` : '';
  return [`  ${label}: ${names.slice(0, MOST_NAMED).join(', ')}${more}`];
}
