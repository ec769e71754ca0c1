import { everyNode } from '../../model/argument.ts';
import { isDescribed } from '../../model/command.ts';
import type { Divergence } from '../../model/compatibility.ts';
import type { Shown } from '../../model/example.ts';
import type { FinishedCommand } from '../../model/finished.ts';
import { isDataCommand, leavesOnlyKeys } from '../probe/data-commands.ts';
import VARIATION from './variation.json' with { type: 'json' };

/** `unlisted` is a subcommand of a container that the server has without listing any. */
type Presence = 'listed' | 'unlisted' | 'missing';

/** A command of the reference, with what is already known of it on the servers. */
export interface ComparedCommand extends FinishedCommand {
  onServer: Presence;
  /** What the server flags it as. It counts where the reference says nothing. */
  serverFlags: string[];
  /** Its page's examples. */
  examples?: Shown[];
  /** For a run with no baseline: the keywords that the server refused, and how it replayed the page. */
  refused?: string[];
  replay?: { same: number; differs: Divergence[] };
}

const ADDRESS_NAME = /^(host|hostname|ip|port|url|endpoint)$/i;

/** Why no calls are written for a command, in a reader's words. */
export function whyNotCompared(command: ComparedCommand): string | undefined {
  if (command.container) return 'It only holds subcommands.';
  const known = VARIATION.notCompared.find((rule) => new RegExp(rule.command).test(command.name));
  if (known) return known.reason;
  if (!isDataCommand(command)) return 'Only commands for data are tried.';
  if (everyNode(command.arguments).some(({ name }) => ADDRESS_NAME.test(name)))
    return 'It may connect to another server.';
  if (!leavesOnlyKeys(command)) return 'It changes more than the keys that it names.';
  return isDescribed(command) ? undefined : 'The reference does not give its arguments.';
}
