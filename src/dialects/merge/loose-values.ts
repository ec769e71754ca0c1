import { type Data, isData, listOf } from '../../text/data.ts';

const NUMBERS = new Set(
  'arity weight key_spec_index index startfrom lastkey keystep limit keynumidx firstkey'.split(' '),
);
const FLAGS = new Set(['optional', 'multiple', 'multiple_token', 'hidden']);
const NESTED = new Set(['arguments', 'key_specs', 'begin_search', 'find_keys', 'spec']);

/** Numbers and booleans that a source quotes, as what they are. To a template, `"false"` is true. */
export function withPlainValues(data: Data): Data {
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, plain(key, value)]));
}

function plain(key: string, value: unknown): unknown {
  if (typeof value === 'string') {
    if (NUMBERS.has(key) && /^-?\d+(\.\d+)?$/.test(value)) return Number(value);
    return FLAGS.has(key) && /^(true|false)$/.test(value) ? value === 'true' : value;
  }
  if (!NESTED.has(key)) return value;
  if (isData(value)) return withPlainValues(value);
  return Array.isArray(value) ? listOf(value).map((item) => plain(key, item)) : value;
}
