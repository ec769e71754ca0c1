// Tells whether two replies differ, once all that may rightly vary is taken out of them.
import { compareText } from '../../model/command.ts';
import type { TypedReply } from '../connection.ts';
import { formatReply } from '../reply-format.ts';
import VARIATION from './variation.json' with { type: 'json' };

/** Stands for a value that is not compared, and would not be the same in the next run. */
const VARIES = '<varies>';
/** Stands for a part that varies in its type or length too. */
const ANYTHING: TypedReply = { type: 'status', text: VARIES };

const RULES = VARIATION.rules.map((rule) => ({ ...rule, command: new RegExp(rule.command) }));
const OWN_FIELDS = new Set(VARIATION.ownFields);
/** Times to live are multiples of 1000 s, so a slow run does not move them past this rounding. */
const COUNTDOWN_STEP_S = 500;
const NEAR_NOW_S = 86_400;
export const FAR_FUTURE_S = 100_000_000;
const STORED_PRECISION = 1e-9;
/** Numbers this close are one number, printed with other digits. */
const PRINTED_PRECISION = 1e-4;

export type Rule = Partial<Omit<(typeof RULES)[number], 'command'>>;

/** What is known of how a call's reply may vary. `hints` are the tips that the baseline gives for it. */
export function ruleFor(name: string, call: string[], hints: string[] = []): Rule {
  const rule = RULES.find(
    (one) =>
      one.command.test(name) &&
      (one.with ?? []).every((word) => call.includes(word)) &&
      !one.without?.some((word) => call.includes(word)),
  );
  return rule ?? (hints.includes('nondeterministic_output_order') ? { order: 'items' } : {});
}

/** The reply with unpromised orders sorted, and times and random picks masked. */
export function settle(reply: TypedReply, rule: Rule): TypedReply {
  if (reply.type === 'error') return reply;
  if (rule.typesOnly) return mapLeaves(reply, masked);
  const { countdownPerSecond, timeColumn } = rule;
  if (countdownPerSecond) return mapLeaves(reply, (leaf) => rounded(leaf, countdownPerSecond));
  const timeless = withoutOwnFields(mapLeaves(reply, (leaf) => (isNearNow(leaf) ? masked(leaf) : leaf)));
  if (timeColumn !== undefined)
    return mapParts(timeless, (row) =>
      mapParts(row, (cell, at) => (at === timeColumn && cell.type === 'integer' ? masked(cell) : cell)),
    );
  if (!rule.hasCursor) return sorted(timeless, rule.order);
  // A server may end a page wherever it likes.
  const [cursor] = partsOf(timeless) ?? [];
  if (cursor && textOf(cursor) !== '0') return ANYTHING;
  return mapParts(timeless, (part) => sorted(part, rule.order));
}

/** What two replies to one call share: `[1, "a"]` and `[2, "a"]` give `[<varies>, "a"]`. */
export function shared(a: TypedReply, b: TypedReply): TypedReply {
  const [parts, others] = [partsOf(a), partsOf(b)];
  if (a.type !== b.type || parts?.length !== others?.length || b === ANYTHING) return ANYTHING;
  if (others) return mapParts(a, (part, index) => shared(part, others[index] ?? part));
  return a.type === 'error' || textOf(a) === textOf(b) ? a : masked(a);
}

/**
 * The kind of the first difference, such as `bulk/status`, or nothing if there is none. With `isStored`,
 * numbers are compared by value: how a score is printed is the matter of the command that reads it.
 */
export function differenceOf(expected: TypedReply, actual: TypedReply, isStored = false): string | undefined {
  if (expected === ANYTHING || (actual === ANYTHING && expected.type !== 'error')) return undefined;
  if (expected.type === 'error') return actual.type === 'error' ? undefined : 'taken';
  if (actual.type === 'error') return 'refused';
  if (expected.type !== actual.type) return `${expected.type}/${actual.type}`;
  const [parts, others] = [partsOf(expected), partsOf(actual)];
  if (parts && others) {
    if (parts.length !== others.length) return 'content';
    return parts.map((part, at) => differenceOf(part, others[at] ?? part, isStored)).find(Boolean);
  }
  const [wanted, given] = [textOf(expected), textOf(actual)];
  if (wanted === VARIES || wanted === given) return undefined;
  if (expected.type === 'integer' || wanted === '' || given === '') return 'content';
  const gap = Math.abs(Number(wanted) - Number(given));
  if (isStored && gap <= Math.abs(Number(wanted)) * STORED_PRECISION) return undefined;
  return gap < PRINTED_PRECISION ? 'digits' : 'content';
}

/** For a list that should have been an error. Its items mean nothing, and may be memory that was never set. */
export function withoutItems(reply: TypedReply): TypedReply {
  return mapParts(reply, () => ANYTHING);
}

/** Such as `array(bulk,null)`: the types within a reply, whatever its values and length. */
export function outlineOf(reply: TypedReply): string {
  const parts = partsOf(reply);
  return parts ? `${reply.type}(${[...new Set(parts.map(outlineOf))].join()})` : reply.type;
}

/** Empty for a reply with no text of its own. */
export function textOf(reply: TypedReply): string {
  if ('bytes' in reply) return reply.bytes.toString('latin1');
  if ('value' in reply) return String(reply.value);
  return 'text' in reply ? reply.text : '';
}

function masked(leaf: TypedReply): TypedReply {
  if ('bytes' in leaf) return { ...leaf, bytes: Buffer.from(VARIES) };
  return 'text' in leaf ? { ...leaf, text: VARIES } : leaf;
}

function rounded(leaf: TypedReply, perSecond: number): TypedReply {
  const seconds = Number(textOf(leaf)) / perSecond;
  if (leaf.type !== 'integer' || seconds <= 0) return leaf;
  if (seconds > FAR_FUTURE_S) return masked(leaf);
  return { ...leaf, text: String(Math.round(seconds / COUNTDOWN_STEP_S) * COUNTDOWN_STEP_S * perSecond) };
}

/** A Unix time in seconds or milliseconds, alone or as the start of an id. */
function isNearNow(leaf: TypedReply): boolean {
  const seconds = /^(\d{10})(\d{3})?(-\d+)?$/.exec(textOf(leaf))?.[1];
  return seconds !== undefined && Math.abs(Number(seconds) - Date.now() / 1000) < NEAR_NOW_S;
}

/** Masks the values of fields such as `radix-tree-nodes`, which tell of a server's insides. */
function withoutOwnFields(reply: TypedReply): TypedReply {
  const parts = partsOf(reply) ?? [];
  return mapParts(reply, (part, index) => {
    const name = index % 2 === 1 ? parts[index - 1] : undefined;
    return name && OWN_FIELDS.has(textOf(name)) ? masked(part) : withoutOwnFields(part);
  });
}

/** Sets and maps never promise an order. An array does, unless `order` says how it is free. */
function sorted(reply: TypedReply, order: string | undefined): TypedReply {
  const parts = partsOf(mapParts(reply, (part) => sorted(part, undefined)));
  if (!parts) return reply;
  if (reply.type === 'array' && order === undefined) return withParts(reply, parts);
  const groups = inGroups(parts, reply.type === 'map' || order === 'pairs' ? 2 : 1);
  const printed = (group: TypedReply[]): string => group.map((part) => formatReply([], part)).join('\n');
  return withParts(reply, groups.sort((a, b) => compareText(printed(a), printed(b))).flat());
}

function inGroups(parts: TypedReply[], size: number): TypedReply[][] {
  return [...Map.groupBy(parts, (_, index) => Math.floor(index / size)).values()];
}

/** A map's parts are its keys and values in turn. */
function partsOf(reply: TypedReply): TypedReply[] | undefined {
  if (reply.type === 'map') return reply.entries.flat();
  return 'items' in reply ? reply.items : undefined;
}

function withParts(reply: TypedReply, parts: TypedReply[]): TypedReply {
  if (reply.type === 'map') return { ...reply, entries: inGroups(parts, 2) as [TypedReply, TypedReply][] };
  return 'items' in reply ? { ...reply, items: parts } : reply;
}

function mapParts(reply: TypedReply, change: (part: TypedReply, index: number) => TypedReply): TypedReply {
  const parts = partsOf(reply);
  return parts ? withParts(reply, parts.map(change)) : reply;
}

function mapLeaves(reply: TypedReply, change: (leaf: TypedReply) => TypedReply): TypedReply {
  return partsOf(reply) ? mapParts(reply, (part) => mapLeaves(part, change)) : change(reply);
}
