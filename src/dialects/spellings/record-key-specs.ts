import { type Data, isData, listOf, textOf, withoutEmpty } from '../../text/data.ts';
import { lettersOf, withSnakeKeys } from './keys.ts';
import { convertSearch, keySpecFlags } from './server-source.ts';
import { wordsOf } from './record-words.ts';

/** Each kind of search with its fields, the most telling first, since kinds share some. */
const SEARCHES = [
  { type: 'keyword', fields: ['keyword', 'startfrom'] },
  { type: 'index', fields: ['index'] },
  { type: 'keynum', fields: ['keynumidx', 'firstkey', 'keystep'] },
  { type: 'range', fields: ['lastkey', 'keystep', 'limit'] },
];

export function recordKeySpec(written: unknown): unknown {
  if (!isData(written)) return written;
  const { begin_search: begin, find_keys: find, flags, rw, ro, ow, rm, ...rest } = withSnakeKeys(written);
  return withoutEmpty({
    ...rest,
    begin_search: searchOf(begin),
    find_keys: searchOf(find),
    ...{ RW: rw, RO: ro, OW: ow, RM: rm },
    ...keySpecFlags(listOf(wordsOf(flags))),
  });
}

/** The older account of keys, by first, last and step, as a key spec. */
export function keyRange(firstKey: unknown, lastKey: unknown, step: unknown): Data[] | undefined {
  const [first, last] = [Number(firstKey), Number(lastKey)];
  if (!(first > 0) || !Number.isInteger(last)) return undefined;
  const range = { lastkey: last < 0 ? last : Math.max(0, last - first), keystep: step ?? 1, limit: 0 };
  return [
    { begin_search: { type: 'index', spec: { index: first } }, find_keys: { type: 'range', spec: range } },
  ];
}

/** A serialiser writes the fields flat, beside the name of their class, and may leave out zeros. */
function searchOf(search: unknown): unknown {
  if (!isData(search) || 'spec' in search || Object.values(search).some(isData)) return convertSearch(search);
  const given = new Map(Object.entries(search).map(([key, value]) => [lettersOf(key), value]));
  const named = lettersOf(
    textOf(given.get('typediscriminator') ?? given.get('$type') ?? given.get('type')) ?? '',
  );
  const kind =
    SEARCHES.find(({ type }) => named.endsWith(type)) ??
    SEARCHES.find(({ fields: [telling = ''] }) => given.has(telling));
  const spec = Object.fromEntries((kind?.fields ?? []).map((field) => [field, given.get(field)]));
  return { type: kind?.type ?? 'unknown', spec: withoutEmpty(spec) };
}
