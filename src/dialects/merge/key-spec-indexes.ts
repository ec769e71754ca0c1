import { type Argument, everyNode } from '../../model/argument.ts';
import type { Report } from '../../model/diagnostic.ts';
import { plural } from '../../text/data.ts';
import type { Draft } from './draft.ts';

/** Warns of each argument whose `key_spec_index` points past the command's key specs. */
export function checkKeySpecIndexes(
  { name, entries }: Draft,
  list: Argument[],
  count: number,
  report: Report,
): void {
  const entry = entries.findLast(({ metadata }) => 'arguments' in metadata) ?? entries[0];
  for (const { display, keySpec } of everyNode(list)) {
    if (keySpec === undefined || (keySpec >= 0 && keySpec < count)) continue;
    report({
      id: 'key-spec-mismatch',
      ...(entry.placeOf?.(['arguments']) ?? entry.origin),
      message: `${name}: the argument "${display}" has key_spec_index ${keySpec}, but the command has ${plural(count, 'key spec')}.`,
      hint: 'The first key spec has the index 0. Correct the index, or add the key spec.',
    });
  }
}
