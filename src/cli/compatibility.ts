import { describeDifference, summarize, summarizeProbe, type Verdicts } from '../model/compatibility.ts';
import type { CheckResult } from '../pipeline/check.ts';
import { printable } from '../text/escape.ts';
import { print } from './terminal.ts';

export function printCompatibility([name, found]: [string, CheckResult['compatibility'][string]]): void {
  const lists = Object.entries({
    Missing: found.missing,
    'Not listed': found.unconfirmed,
    Extra: found.extra,
  });
  const tried = summarizeProbe({ name, ...found });
  const lines = [
    `${name}${found.product ? ` (${found.product})` : ''} declares: ${summarize({ name, ...found })}.${tried ? '' : ' This is not a test of behaviour.'}`,
    ...lists
      .filter(([, names]) => names.length > 0)
      .map(([label, names]) => `  ${label}: ${names.join(', ')}`),
    ...found.differences.map((difference) => `  ${difference.command}: ${describeDifference(difference)}`),
    ...(tried ? [`${name}, tried ${tried}.`] : []),
    ...Object.entries(found.options ?? {}).flatMap(verdictLines),
    ...(found.examples?.differs ?? []).flatMap(({ page, call, expected, actual }) => [
      `  ${page}: ${call}`,
      labelled('reference', expected),
      labelled('server', actual),
    ]),
  ];
  print(printable(lines.join('\n')));
}

function verdictLines([command, { refused, unknown }]: [string, Verdicts]): string[] {
  const parts = Object.entries({ refused, unknown })
    .filter(([, keywords]) => keywords.length > 0)
    .map(([verdict, keywords]) => `${verdict} ${keywords.join(', ')}`);
  return parts.length > 0 ? [`  ${command}: ${parts.join('; ')}`] : [];
}

function labelled(label: string, reply: string): string {
  const lead = `    ${label}:`.padEnd(15);
  return lead + reply.replaceAll('\n', `\n${' '.repeat(lead.length)}`);
}
