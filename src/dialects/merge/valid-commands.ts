import type { Memory } from '../../cache/unchanged-pages.ts';
import type { Command } from '../../model/command.ts';
import type { Problem, Report } from '../../model/diagnostic.ts';
import { textOf } from '../../text/data.ts';
import type { Layer } from '../layer.ts';
import { isBroken } from '../spellings/metadata-file.ts';
import type { Draft } from './draft.ts';
import { recallCommand } from './remembered-command.ts';

export type Wanted = (name: string, group: string) => boolean;

/** A broken entry is an error, unless the user left it out or has no file in which to mend it. */
export function validCommands(
  drafts: Draft[],
  layers: Layer[],
  { wanted, memory }: { wanted?: Wanted; memory: Memory },
  report: Report,
): Command[] {
  const isOnlyServed = (name: string): boolean =>
    layers.every(
      ({ entries, exhaustive }) =>
        exhaustive === true || !entries.has(name) || entries.get(name)?.isCorrection,
    );
  return drafts.flatMap((draft) => {
    const result = commandOrFaults(draft, memory, report);
    if (!Array.isArray(result)) return result;
    const isWanted = wanted?.(draft.name, writtenGroup(draft) ?? 'other') ?? true;
    for (const fault of result) {
      if (!isWanted) report(skipped(fault, 'It is not among the chosen commands, so the run goes on.'));
      else if (fault.id === 'invalid-metadata' && isOnlyServed(draft.name))
        report(skipped(fault, 'The server describes it so, and it is left out.'));
      else report(fault);
    }
    return [];
  });
}

/** The group as the last layer to speak of it spells it. */
export function writtenGroup({ entries }: Draft): string | undefined {
  return textOf(entries.findLast(({ metadata }) => 'group' in metadata)?.metadata.group);
}

function commandOrFaults(draft: Draft, memory: Memory, report: Report): Command | Problem[] {
  const faults = draft.entries.filter(isBroken).map(({ fault }) => fault);
  return faults.length > 0 ? faults : recallCommand(draft, memory, report);
}

function skipped({ file, line, column, message }: Problem, hint: string): Problem {
  return { id: 'skipped-command', file, line, column, message, hint };
}
