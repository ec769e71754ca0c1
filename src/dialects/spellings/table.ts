import type { Data } from '../../text/data.ts';
import { older } from './older.ts';
import { records } from './records.ts';
import { serverSource } from './server-source.ts';
import type { Setting, Spelling } from './spelling.ts';
import { synonyms } from './synonyms.ts';

/** Files mix spellings, so every row that recognises an entry converts it, in this order. */
const SPELLINGS: Spelling[] = [records, older, serverSource, synonyms];

export function respell(written: Data, setting: Setting = {}): Data {
  return SPELLINGS.reduce(
    (entry, { recognises, convert }) => (recognises(entry, setting) ? convert(entry, setting) : entry),
    written,
  );
}
