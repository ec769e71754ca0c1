// Commands that no application calls, and that a table of compatibility leaves out.
import type { Command } from '../../model/command.ts';
import { listOf } from '../../text/data.ts';
import WELL_KNOWN from './internal-commands.json' with { type: 'json' };

/** As in "An internal command for configuring the replication stream." */
const SAYS_INTERNAL = /^(an? )?(internal|debugging) commands?\b/i;
/** As in `_FT.DEBUG` and `FT._LIST`. */
const PRIVATE_NAME = /(^|\.)_/;

export function isInternal({ name, hidden, container, summary, metadata }: Command): boolean {
  const isSystem = listOf(metadata.doc_flags).some((flag) => String(flag).toLowerCase() === 'syscmd');
  return hidden || container || isSystem || SAYS_INTERNAL.test(summary) || isInternalName(name);
}

export function isInternalName(name: string): boolean {
  const [first = '', ...rest] = name.split(' ');
  return WELL_KNOWN.includes(first) || PRIVATE_NAME.test(first) || rest.at(-1) === 'HELP';
}
