import { describeDifference, summarize } from '../model/compatibility.ts';
import type { CheckResult } from '../pipeline/check.ts';
import { printable } from '../text/escape.ts';
import { print } from './terminal.ts';

export function printCompatibility([name, found]: [string, CheckResult['compatibility'][string]]): void {
  const lists = Object.entries({
    Missing: found.missing,
    'Not listed': found.unconfirmed,
    Extra: found.extra,
  });
  const lines = [
    `${name}${found.product ? ` (${found.product})` : ''} declares: ${summarize({ name, ...found })}. This is not a test of behaviour.`,
    ...lists
      .filter(([, names]) => names.length > 0)
      .map(([label, names]) => `  ${label}: ${names.join(', ')}`),
    ...found.differences.map((difference) => `  ${difference.command}: ${describeDifference(difference)}`),
  ];
  print(printable(lines.join('\n')));
}
