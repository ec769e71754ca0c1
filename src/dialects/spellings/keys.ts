import { type Data, isData } from '../../text/data.ts';

/** The keys of a command in redis-doc's spelling, to which every other is converted. */
export const METADATA_KEYS = [
  'summary',
  'since',
  'group',
  'module',
  'complexity',
  'arity',
  'arguments',
  'history',
  'command_flags',
  'doc_flags',
  'acl_categories',
  'key_specs',
  'hints',
  'deprecated_since',
  'replaced_by',
  'reply_schema',
] as const;

export type MetadataKey = (typeof METADATA_KEYS)[number];

export function isMetadata(entry: unknown): boolean {
  return isData(entry) && METADATA_KEYS.some((key) => key in entry);
}

/** `KeySpecIndex`, `keySpecIndex` and `key-spec-index` all give `key_spec_index`. */
export function snakeCase(word: string): string {
  return word.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|-/g, '_').toLowerCase();
}

export function withSnakeKeys(data: Data): Data {
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [snakeCase(key), value]));
}

/** What every way of casing and joining the same words has in common. */
export function lettersOf(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}
