import type { Data } from '../../text/data.ts';
import { METADATA_KEYS, type MetadataKey } from './keys.ts';
import { older } from './older.ts';
import { records } from './records.ts';
import { serverSource } from './server-source.ts';
import type { Setting, Spelling } from './spelling.ts';
import { synonyms } from './synonyms.ts';

/** Files mix spellings, so every row that recognises an entry converts it, in this order. */
const SPELLINGS: Spelling[] = [records, older, serverSource, synonyms];

/** Every key of every spelling, with the key of redis-doc's that it stands for. */
export const DECLARED_KEYS: [written: string, meant: MetadataKey][] = [
  ...METADATA_KEYS.map((key): [string, MetadataKey] => [key, key]),
  ...SPELLINGS.flatMap(({ keys }) => Object.entries(keys)),
];

/** Each way of writing one of redis-doc's keys: `since` and `module_since`. */
export function keysFor(key: MetadataKey): string[] {
  return DECLARED_KEYS.filter(([, meant]) => meant === key).map(([written]) => written);
}

/** Gives an entry in redis-doc's spelling. */
export function respell(written: Data, setting: Setting = {}): Data {
  return SPELLINGS.reduce(
    (entry, { recognises, convert }) => (recognises(entry, setting) ? convert(entry, setting) : entry),
    written,
  );
}
