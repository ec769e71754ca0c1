import { type Data, isData, listOf, withoutEmpty } from '../../text/data.ts';
import { GROUP_TITLES } from '../merge/group-titles.ts';
import { isMetadata, lettersOf, withSnakeKeys } from './keys.ts';
import { keyRange, recordKeySpec } from './record-key-specs.ts';
import { wordsOf } from './record-words.ts';
import type { Spelling } from './spelling.ts';
import { ARGUMENT_TYPES } from '../../model/argument.ts';

/** Keys that serve the program that wrote the record, or that were read with its name. */
const BOOKKEEPING = ['name', 'command', 'type_discriminator', '$type', 'is_internal', 'internal'];
const TYPES = [...ARGUMENT_TYPES];

/** A program's own objects, serialised: keys in any case, enums by name, and flags joined by commas. */
export const records: Spelling = {
  // `flags`, `tips` and `args` are read only in a record, since much other JSON has them too.
  keys: { key_specifications: 'key_specs' },
  recognises: (entry, { record }) => record === true || (!isMetadata(entry) && hasSeveralKeys(entry)),
  convert: convertRecord,
};

/** One key in the wrong case is a slip, and is reported as one. */
function hasSeveralKeys(entry: Data): boolean {
  return Object.entries(withSnakeKeys(entry)).filter(([key]) => isMetadata({ [key]: true })).length > 1;
}

function convertRecord(written: Data): Data {
  const fields = Object.entries(withSnakeKeys(written)).filter(([key]) => !BOOKKEEPING.includes(key));
  const { flags, tips, args, key_specifications, first_key, last_key, step, ...rest } =
    Object.fromEntries(fields);
  return withoutEmpty({
    ...rest,
    group: spelledAs(Object.keys(GROUP_TITLES), rest.group),
    command_flags: wordsOf(rest.command_flags ?? flags),
    doc_flags: wordsOf(rest.doc_flags),
    acl_categories: wordsOf(rest.acl_categories, (category) => category.toLowerCase()),
    hints: rest.hints ?? tips,
    key_specs:
      each(rest.key_specs ?? key_specifications, recordKeySpec) ?? keyRange(first_key, last_key, step),
    arguments: each(rest.arguments ?? args, convertArgument),
  });
}

function convertArgument(written: unknown): unknown {
  if (!isData(written)) return written;
  const { type_discriminator: _class, argument_flags, flags, ...rest } = withSnakeKeys(written);
  const marks = listOf(wordsOf(argument_flags ?? flags));
  const { name, type, display_text: display } = rest;
  // Such a name is an identifier in capitals, and no keyword.
  const isIdentifier = typeof name === 'string' && (display !== undefined || 'Type' in written);
  return withoutEmpty({
    ...rest,
    name: isIdentifier ? name.toLowerCase() : name,
    type: spelledAs(TYPES, type),
    ...Object.fromEntries(marks.map((mark) => [String(mark), true])),
    arguments: each(rest.arguments, convertArgument),
  });
}

/** The known word that an enum's name stands for: `SortedSet` is `sorted-set`. */
function spelledAs(known: string[], value: unknown): unknown {
  if (typeof value !== 'string') return value;
  return known.find((word) => lettersOf(word) === lettersOf(value)) ?? value;
}

function each(list: unknown, convert: (item: unknown) => unknown): unknown {
  return Array.isArray(list) ? list.map(convert) : list;
}
