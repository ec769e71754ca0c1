import { isDeepStrictEqual } from 'node:util';
import type { Report } from '../../model/diagnostic.ts';
import type { Entry, Layer } from '../layer.ts';

/** Two files may each tell a part of one command, as COMMAND DOCS and COMMAND INFO do. */
export function addOrJoin(name: string, entry: Entry, layer: Layer, report: Report): void {
  const first = layer.entries.get(name);
  if (!first) {
    layer.entries.set(name, entry);
    return;
  }
  const conflict = Object.keys(entry.metadata).find(
    (key) => key in first.metadata && !isDeepStrictEqual(first.metadata[key], entry.metadata[key]),
  );
  if (conflict === undefined && first.origin.file !== entry.origin.file && !repeats(first, entry)) {
    layer.entries.set(name, joined(first, entry));
    return;
  }
  const difference = conflict === undefined ? '' : ` They differ in "${conflict}".`;
  report({
    id: 'duplicate-command',
    ...entry.origin,
    message: `${name} is defined twice; it is also at ${first.origin.file}:${first.origin.line}.${difference}`,
    hint: 'Remove or rename one of them.',
  });
}

/** One says nothing that the other does not. A bare name beside a full entry repeats no fact. */
function repeats(first: Entry, second: Entry): boolean {
  const [firstKeys, secondKeys] = [Object.keys(first.metadata), Object.keys(second.metadata)];
  const shared = firstKeys.filter((key) => key in second.metadata).length;
  if (shared === 0) return firstKeys.length + secondKeys.length === 0;
  return shared === Math.min(firstKeys.length, secondKeys.length);
}

function joined(first: Entry, second: Entry): Entry {
  return {
    metadata: { ...first.metadata, ...second.metadata },
    origin: first.origin,
    placeOf: (field) => {
      const { placeOf, origin } = String(field[0]) in second.metadata ? second : first;
      return placeOf?.(field) ?? origin;
    },
  };
}
