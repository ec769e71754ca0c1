import { type Data, listOf, unique } from '../../text/data.ts';
import type { Spelling } from './spelling.ts';

/** Single keys that say in other words what redis-doc has a key for. The written key is kept too. */
export const synonyms: Spelling = {
  // `readonly` is read only in JSON: in front matter it may speak of the page.
  keys: { module_since: 'since' },
  recognises: (entry) => 'module_since' in entry || entry.readonly === true,
  convert: (entry) => ({ ...entry, ...since(entry), ...flags(entry) }),
};

function since(entry: Data): Data {
  return 'module_since' in entry && !('since' in entry) ? { since: entry.module_since } : {};
}

/** `"readonly": false` gives no flag: it is also said of commands that write no key, such as SLAVEOF. */
function flags({ readonly, command_flags: written = [] }: Data): Data {
  if (readonly !== true || !Array.isArray(written)) return {};
  return { command_flags: unique([...listOf(written), 'readonly']) };
}
