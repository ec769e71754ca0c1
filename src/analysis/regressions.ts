// Finds the cells of a server that are worse than its recorded ones.
import type { CommandStatus, Compatibility } from '../model/compatibility.ts';
import { proofsOf, type Status } from '../model/support.ts';
import { oneLine } from '../text/escape.ts';

/** What is worse than each status. A first test's result is news, not a step back. */
const WORSE_THAN: Record<Status, Status[]> = {
  full: ['partial', 'differs', 'untried', 'missing'],
  partial: ['differs', 'missing'],
  differs: ['missing'],
  untried: ['missing'],
  missing: [],
};

/** A message for each worse cell. `wasProbed` is false if the server was only asked this time. */
export function regressionsOf(before: Compatibility, after: Compatibility, wasProbed: boolean): string[] {
  const neverListed = new Set(before.unconfirmed);
  return Object.entries(after.commands).flatMap(([name, now]) => {
    const was = before.commands[name];
    if (!was || (now.status === 'untried' && !wasProbed)) return [];
    if (was.status === 'untried' && neverListed.has(name)) return [];
    const lost = (now.lacks ?? []).filter((option) => !was.lacks?.includes(option));
    const isWorse = WORSE_THAN[was.status].includes(now.status) || (isFlawed(was) && lost.length > 0);
    if (!isWorse) return [];
    const change = `${name} on ${after.name} was recorded as ${was.status}, and its status is now ${now.status}.`;
    const sentences = [
      change,
      lost.length > 0 && `It now lacks ${lost.join(', ')}.`,
      callsOf(now),
      now.reason,
    ];
    return [sentences.filter(Boolean).join(' ')];
  });
}

/** Such a cell gets worse, with no change of status, when it lacks one more option. */
function isFlawed({ status }: CommandStatus): boolean {
  return status === 'partial' || status === 'differs';
}

function callsOf(cell: CommandStatus): string | undefined {
  const [proof] = proofsOf(cell);
  if (!proof) return undefined;
  return `${proof.calls.join('; ')} gives ${oneLine(proof.actual)}, not ${oneLine(proof.expected)}.`;
}
