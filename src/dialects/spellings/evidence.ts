import { isData, textOf } from '../../text/data.ts';
import { withSnakeKeys } from './keys.ts';
import type { Written } from './shapes.ts';

const isText = (value: unknown): boolean => textOf(value) !== undefined;
const isTextOrList = (value: unknown): boolean => typeof value === 'string' || Array.isArray(value);

/** Keys that speak of a command, when their values are of the right kind: a JSON schema has objects there. */
const SIGNS = Object.entries({
  summary: isText,
  since: isText,
  module_since: isText,
  deprecated_since: isText,
  replaced_by: isText,
  group: isText,
  complexity: isText,
  arity: isText,
  syntax: isTextOrList,
  arguments: isTextOrList,
  history: Array.isArray,
  command_flags: isTextOrList,
  doc_flags: isTextOrList,
  acl_categories: isTextOrList,
  key_specs: Array.isArray,
  key_specifications: Array.isArray,
  reply_schema: isData,
});

/** A test's case names a command and its arguments too, and then says what comes of them. */
const OUTCOME = /^(expect(ed)?(_\w+)?|want|result)$/;

/** One sign is enough beside a name in capitals, an arity, or a summary in a map of names. Otherwise it takes two. */
export function looksLikeCommand({ key = '', value, record }: Omit<Written, 'path'>): boolean {
  if (!isData(value) || !/^[\p{L}\p{N}_][\p{L}\p{N}_ .:|+-]*$/u.test(key)) return false;
  const fields = withSnakeKeys(value);
  if (Object.keys(fields).some((field) => OUTCOME.test(field))) return false;
  const signs = SIGNS.filter(([sign, fits]) => fits(fields[sign])).length;
  const inCapitals = key === key.toUpperCase() && key !== key.toLowerCase();
  const isPlain = inCapitals || 'arity' in fields || (record !== true && 'summary' in fields);
  return signs >= (isPlain ? 1 : 2);
}
