// The keys on which a command is tried, and the calls that read them afterwards.
import { splitCall } from '../../grammar/calls/words.ts';
import { keyTypesOf, type Setup, setupsFor } from '../probe/data-commands.ts';
import KEY_TYPES from '../probe/key-types.json' with { type: 'json' };
import { KEYS, plainName } from '../probe/placeholders.ts';
import FIXTURES from './fixtures.json' with { type: 'json' };
import type { ComparedCommand } from './subject.ts';

const READS_BY_TYPE = new Map(Object.entries(FIXTURES.readsByType));
const MOST_GUESSED_FILLINGS = 4;

export interface Fixtures {
  /** Keys with the usual contents. Every call is tried on these. */
  filled: Setup[];
  /** Keys that expire, hold little or have another type. Only the plainer calls are tried on these. */
  edges: Setup[];
}

export function typesOf(command: ComparedCommand): string[] {
  const named = FIXTURES.types.filter(({ names }) => names?.includes(plainName(command.group)));
  return [...keyTypesOf(command), ...named.map(({ type }) => type)];
}

export function fixturesFor(command: ComparedCommand, all: ComparedCommand[]): Fixtures {
  const [type] = typesOf(command);
  const { filled, edges } = type === undefined ? ofAnyType(command, all) : ofType(type);
  const [usual = []] = filled;
  return { filled, edges: [[...usual, wordsOf(FIXTURES.expire)], ...edges] };
}

/** The calls that show what a key holds, given the baseline's reply to TYPE. */
export function readsOf(key: string, typeReply: string, command: ComparedCommand): string[][] {
  const [type] = typesOf(command);
  const own = FIXTURES.types.find((one) => one.type === type)?.reads;
  const reads = own ?? READS_BY_TYPE.get(typeReply) ?? [];
  return reads.map((call) => wordsOf(call, key));
}

function ofType(type: string): Fixtures {
  const { fillings, edges = [] } = FIXTURES.types.find((one) => one.type === type) ?? {};
  const plain = KEY_TYPES.find((one) => one.type === type)?.calls ?? [];
  const filled = fillings?.map(setupOf) ?? [KEYS.flatMap((key) => plain.map((call) => wordsOf(call, key)))];
  const wrong = FIXTURES.wrongType.map((call) => [call]);
  return { filled, edges: [...edges, ...wrong].map(setupOf) };
}

/** A command for any key, such as COPY, or for a vendor's own type, which the writes of its group make. */
function ofAnyType(command: ComparedCommand, all: ComparedCommand[]): Fixtures {
  const [strings = [], lists = [], ...others] = FIXTURES.forAnyKey.map((type) => ofType(type).filled);
  const isForAnyKey = [command.group, ...command.aclCategories].some((one) => /generic|keys/i.test(one));
  const isWellKnown = (setup: Setup): boolean =>
    KEY_TYPES.some(({ calls }) => calls[0]?.startsWith(`${setup[0]?.[0]} `));
  const made = isForAnyKey
    ? []
    : setupsFor(command, all).filter((one) => one.length > 0 && !isWellKnown(one));
  return {
    filled: [...made.slice(0, MOST_GUESSED_FILLINGS), ...strings.slice(0, 1), ...lists],
    edges: others.flatMap((fillings) => fillings.slice(0, 1)),
  };
}

function setupOf(calls: string[]): Setup {
  return calls.map((call) => wordsOf(call));
}

/** `$1` is the first of the keys, and `$key` the given one. */
function wordsOf(call: string, key = ''): string[] {
  return splitCall(call).words.map(({ text }) => {
    if (text === '$key') return key;
    return /^\$\d$/.test(text) ? (KEYS[Number(text.slice(1)) - 1] ?? text) : text;
  });
}
