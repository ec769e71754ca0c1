import { isData, textOf } from '../../text/data.ts';
import { type MetadataKey, snakeCase, withSnakeKeys } from './keys.ts';
import type { Written } from './shapes.ts';
import { DECLARED_KEYS } from './table.ts';

const isText = (value: unknown): boolean => textOf(value) !== undefined;
const isTextOrList = (value: unknown): boolean => typeof value === 'string' || Array.isArray(value);

type ValueTest = (value: unknown) => boolean;

/** A key speaks of a command only with the right kind of value: a JSON schema has objects there. */
const VALUE_TESTS: Record<MetadataKey, ValueTest | undefined> = {
  summary: isText,
  since: isText,
  deprecated_since: isText,
  replaced_by: isText,
  group: isText,
  complexity: isText,
  arity: isText,
  arguments: isTextOrList,
  history: Array.isArray,
  command_flags: isTextOrList,
  doc_flags: isTextOrList,
  acl_categories: isTextOrList,
  key_specs: Array.isArray,
  reply_schema: isData,
  // Too much other JSON has these.
  module: undefined,
  hints: undefined,
};

/** The signs of a command, in every spelling. `syntax` holds a written line, which no spelling converts. */
const SIGNS = new Map<string, ValueTest | undefined>([
  ...DECLARED_KEYS.map(([written, meant]) => [snakeCase(written), VALUE_TESTS[meant]] as const),
  ['syntax', isTextOrList],
]);

/** A test's case names a command and its arguments too, and then says what comes of them. */
const OUTCOME = /^(expect(ed)?(_\w+)?|want|result)$/;

/** One sign is enough beside a name in capitals, an arity, or a summary in a map of names. Otherwise it takes two. */
export function looksLikeCommand({ key = '', value, record }: Omit<Written, 'path'>): boolean {
  if (!isData(value) || !/^[\p{L}\p{N}_][\p{L}\p{N}_ .:|+-]*$/u.test(key)) return false;
  const fields = withSnakeKeys(value);
  if (Object.keys(fields).some((field) => OUTCOME.test(field))) return false;
  const signs = Object.entries(fields).filter(([field, given]) => SIGNS.get(field)?.(given)).length;
  const inCapitals = key === key.toUpperCase() && key !== key.toLowerCase();
  const isPlain = inCapitals || 'arity' in fields || (record !== true && 'summary' in fields);
  return signs >= (isPlain ? 1 : 2);
}
