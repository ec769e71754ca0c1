import type { Argument, ArgumentType } from '../model/argument.ts';
import type { KeySpec } from '../model/command.ts';
import { capitalised } from '../text/data.ts';

/** The metadata's codes in plain words. One that is not here is shown with no gloss. */
const FLAGS = new Map(
  Object.entries({
    admin: 'Administers the server.',
    allow_busy: 'Runs while a slow script blocks the server.',
    asking: 'Runs while its hash slot is being moved.',
    blocking: 'May make the client wait.',
    denyoom: 'Refused when the server is out of memory.',
    fast: 'Takes constant or logarithmic time.',
    loading: 'Runs while the server loads its data.',
    may_replicate: 'May be passed on to replicas.',
    module: 'Comes from a module.',
    movablekeys: 'The positions of its keys depend on the arguments.',
    no_async_loading: 'Refused while a replica loads data in the background.',
    no_auth: 'Runs before the client has authenticated.',
    no_mandatory_keys: 'May be called with no key.',
    no_multi: 'Refused inside a transaction.',
    noscript: 'Refused inside scripts and functions.',
    only_sentinel: 'Only Sentinel has it.',
    pubsub: 'Belongs to Pub/Sub.',
    random: 'Its reply can differ from call to call.',
    readonly: 'Changes no data.',
    skip_monitor: 'Not shown to clients that monitor the server.',
    skip_slowlog: 'Not recorded in the slow log.',
    stale: 'Runs on a replica whose data is out of date.',
    write: 'May change data.',
  }),
);

const CATEGORIES = new Map(
  Object.entries({
    '@admin': 'Administration that applications do not need.',
    '@blocking': 'Commands that may make the client wait.',
    '@connection': 'Commands that affect a connection.',
    '@dangerous': 'Commands to allow only with care.',
    '@fast': 'Commands that take constant or logarithmic time.',
    '@keyspace': 'Commands for keys of any type.',
    '@pubsub': 'Publishing and subscribing.',
    '@read': 'Commands that read keys.',
    '@scripting': 'Scripts and functions.',
    '@slow': 'Commands that are not in @fast.',
    '@sortedset': 'Commands for sorted sets.',
    '@transaction': 'Transactions.',
    '@write': 'Commands that write keys.',
    '@bitmap': 'Commands for bitmaps.',
    '@geo': 'Commands for geospatial indexes.',
    '@hash': 'Commands for hashes.',
    '@hyperloglog': 'Commands for HyperLogLogs.',
    '@list': 'Commands for lists.',
    '@set': 'Commands for sets.',
    '@stream': 'Commands for streams.',
    '@string': 'Commands for strings.',
  }),
);

const KEY_USES = new Map(
  Object.entries({
    RO: 'Read only',
    RW: 'Read and written',
    OW: 'Overwritten',
    RM: 'Removed',
    not_key: 'Not a key, but routed like one in a cluster',
  }),
);

const TYPES: Record<ArgumentType, string> = {
  key: 'key',
  string: 'string',
  integer: 'integer',
  double: 'number',
  pattern: 'pattern',
  'unix-time': 'Unix time',
  'pure-token': 'keyword',
  oneof: 'one of',
  block: 'group',
};

export function describeFlag(flag: string): string | undefined {
  return FLAGS.get(flag);
}

export function describeCategory(category: string): string | undefined {
  return CATEGORIES.get(category);
}

export function describeType({ type }: Pick<Argument, 'type'>): string {
  return TYPES[type];
}

/** Positions count from 1 at the first word after the command's whole name. */
export function describeKeySpec({ begin, find, flags }: KeySpec, name: string): string {
  const use = KEY_USES.get(
    flags.includes('not_key') ? 'not_key' : (flags.find((flag) => KEY_USES.has(flag)) ?? ''),
  );
  const ending = use ? ` ${use}.` : '';
  if (begin.type === 'unknown' || find.type === 'unknown')
    return `Its position is unknown until the call is read.${ending}`;
  const at = (offset: number): string => {
    if (begin.type === 'index') return `argument ${begin.index + offset - name.split(' ').length + 1}`;
    return `the ${offset === 0 ? '' : `${ordinal(offset + 1)} `}argument after ${begin.keyword}`;
  };
  const every = find.step > 1 ? `every ${ordinal(find.step)} argument` : 'every argument';
  const onward = begin.type === 'index' ? `from ${at(0)} on` : `after ${begin.keyword}`;
  let place: string;
  if (find.type === 'keynum')
    place = `as many keys as ${at(find.countIndex)} says, starting at ${at(find.firstKey)}`;
  else if (find.lastKey === 0) place = at(0);
  else if (find.lastKey > 0) place = `${every} from ${at(0)} to ${at(find.lastKey)}`;
  else if (find.limit > 1)
    place = `the first ${find.limit === 2 ? 'half' : `1/${find.limit}`} of the arguments ${onward}`;
  else
    place = `${every} ${onward}${['', ', except the last'][-find.lastKey - 1] ?? `, except the last ${-find.lastKey - 1}`}`;
  return `${capitalised(place)}.${ending}`;
}

/** The name of the argument that holds the keys of a key spec. */
export function keyArgument(list: Argument[], index: number): string | undefined {
  return list
    .map((argument) =>
      argument.keySpec === index ? argument.display : keyArgument(argument.arguments, index),
    )
    .find(Boolean);
}

function ordinal(count: number): string {
  return ['second', 'third', 'fourth'][count - 2] ?? `${count}th`;
}
