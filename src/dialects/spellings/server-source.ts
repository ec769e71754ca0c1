import { type Data, isData, listOf, textOf, unique, withoutEmpty } from '../../text/data.ts';
import type { Setting, Spelling } from './spelling.ts';

/** Flags that a server keeps to itself: `COMMAND` never reports them. `only_sentinel` stays, since readers need it. */
const INTERNAL_FLAGS = ['sentinel', 'protected', 'may_replicate', 'touches_arbitrary_keys'];

/** The per-command JSON of a server's source tree: upper-case flags, `container`, `function`. */
export const serverSource: Spelling = {
  keys: { command_tips: 'hints' },
  recognises: isServerSpelling,
  convert: fromServerSpelling,
};

function isServerSpelling(entry: Data, { ownFile = false }: Setting): boolean {
  const flags = listOf(entry.command_flags);
  const upperCase = flags.some((flag) => typeof flag === 'string' && /^[A-Z_]+$/.test(flag));
  const ownKeySpecs = listOf(entry.key_specs).some((spec) => isData(spec) && 'flags' in spec);
  return ownFile || upperCase || ownKeySpecs || 'container' in entry;
}

/** Gives what the built server would report, in redis-doc's spelling. */
function fromServerSpelling(entry: Data, { name = '' }: Setting): Data {
  const { command_tips: tips, ...rest } = entry;
  delete rest.container;
  const each = (key: string, convert: (item: unknown) => unknown): Data =>
    Array.isArray(entry[key]) ? { [key]: listOf(entry[key]).map(convert) } : {};
  const converted: Data = {
    ...rest,
    ...each('doc_flags', lowerCase),
    ...each('arguments', convertArgument),
    ...each('key_specs', convertKeySpec),
    ...(Array.isArray(tips) && { hints: tips.map(lowerCase) }),
  };
  const flags = listOf(entry.command_flags).map(lowerCase);
  const wellFormed = ['command_flags', 'acl_categories'].every((key) => Array.isArray(entry[key] ?? []));
  // An entry with neither flags nor arity is a patch, and must not replace the categories.
  if (!wellFormed || (entry.command_flags === undefined && entry.arity === undefined)) return converted;
  const movable = listOf(converted.key_specs).some(isMovable) ? ['movablekeys'] : [];
  // A server derives categories for its own commands only. A module's has those that it names.
  const isModule = 'module_since' in entry || name.includes('.');
  return {
    ...converted,
    command_flags: unique([...flags.filter((flag) => !INTERNAL_FLAGS.includes(String(flag))), ...movable]),
    acl_categories: isModule
      ? listOf(entry.acl_categories)
      : aclCategories(flags, listOf(entry.acl_categories)),
  };
}

/** A server adds to the written categories those that follow from the flags. */
function aclCategories(flags: unknown[], written: unknown[]): unknown[] {
  const categories = written.map((name) =>
    typeof name === 'string' ? `@${name.toLowerCase().replace(/^@/, '')}` : name,
  );
  const implied = (flag: string, ...names: string[]): string[] => (flags.includes(flag) ? names : []);
  const all = [
    ...categories,
    ...implied('write', '@write'),
    ...(categories.includes('@scripting') ? [] : implied('readonly', '@read')),
    ...implied('admin', '@admin', '@dangerous'),
    ...implied('pubsub', '@pubsub'),
    ...implied('fast', '@fast'),
    ...implied('blocking', '@blocking'),
  ];
  return unique(all.includes('@fast') ? all : [...all, '@slow']);
}

function convertArgument(argument: unknown): unknown {
  if (!isData(argument)) return argument;
  const { display, token, arguments: parts, ...rest } = argument;
  return withoutEmpty({
    ...rest,
    display_text: display ?? rest.display_text,
    token: token === '""' ? '' : typeof token === 'string' ? token.toUpperCase() : token,
    arguments: Array.isArray(parts) ? parts.map(convertArgument) : parts,
  });
}

function convertKeySpec(spec: unknown): unknown {
  if (!isData(spec)) return spec;
  const { flags, begin_search: begin, find_keys: find, ...rest } = spec;
  return {
    ...rest,
    begin_search: convertSearch(begin),
    find_keys: convertSearch(find),
    ...keySpecFlags(listOf(flags)),
  };
}

/** redis-doc writes each flag as a key: `RW` and its kind in upper case, the others in lower. */
export function keySpecFlags(flags: unknown[]): Data {
  const names = flags.map((flag) => textOf(flag) ?? '');
  return Object.fromEntries(
    names.map((flag) => [flag.length === 2 ? flag.toUpperCase() : flag.toLowerCase(), true]),
  );
}

export function convertSearch(search: unknown): unknown {
  if (!isData(search) || 'type' in search) return search;
  const [type, fields] = Object.entries(search)[0] ?? ['unknown', null];
  const { pos, step, ...rest } = isData(fields) ? fields : ({} as Data);
  return { type, spec: withoutEmpty({ ...rest, index: pos, keystep: step }) };
}

/** Keys that first, last and step cannot describe. */
function isMovable(spec: unknown): boolean {
  if (!isData(spec) || !isData(spec.begin_search) || !isData(spec.find_keys)) return false;
  return spec.begin_search.type !== 'index' || spec.find_keys.type !== 'range';
}

function lowerCase(value: unknown): unknown {
  return typeof value === 'string' ? value.toLowerCase() : value;
}
