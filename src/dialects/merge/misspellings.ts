import { ARGUMENT_TYPES } from '../../model/argument.ts';
import { type Data, isData, listOf } from '../../text/data.ts';
import { nearMatches } from '../../text/near-match.ts';
import { METADATA_KEYS } from '../spellings/keys.ts';

const ARGUMENT_KEYS =
  'name type token display display_text summary since deprecated_since optional multiple multiple_token arguments'.split(
    ' ',
  );
const TYPES: string[] = [...ARGUMENT_TYPES, 'function', 'float'];

export interface Misspelling {
  path: (string | number)[];
  written: string;
  meant: string;
}

/** Unknown keys and types are allowed, so one that is a letter away from a known one would pass unseen. */
export function misspellingsIn(data: Data, path: Misspelling['path'] = []): Misspelling[] {
  const near = (written: string, known: readonly string[], key: string): Misspelling[] => {
    const [meant] = known.includes(written) ? [] : nearMatches(written, known);
    // Next to the right key, it is something else.
    return meant === undefined || (key === written && meant in data)
      ? []
      : [{ path: [...path, key], written, meant }];
  };
  return [
    ...Object.keys(data).flatMap((key) => near(key, path.length === 0 ? METADATA_KEYS : ARGUMENT_KEYS, key)),
    ...(path.length > 0 && typeof data.type === 'string' ? near(data.type, TYPES, 'type') : []),
    ...misnamedParts(data).map((key) => ({ path: [...path, key], written: key, meant: 'arguments' })),
    ...listOf(data.arguments).flatMap((part, index) =>
      isData(part) ? misspellingsIn(part, [...path, 'arguments', index]) : [],
    ),
  ];
}

/** The keys under which a group with no `arguments` seems to have its parts: `{"type": "block", "children": [{…}]}`. */
function misnamedParts(argument: Data): string[] {
  const isGroup = argument.type === 'block' || argument.type === 'oneof';
  if (!isGroup || listOf(argument.arguments).length > 0) return [];
  const isArgument = (part: unknown): boolean => isData(part) && ARGUMENT_KEYS.some((key) => key in part);
  return Object.keys(argument).filter((key) => listOf(argument[key]).some(isArgument));
}
