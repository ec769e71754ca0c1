import type { ReplyList, RespType } from '../../model/replies.ts';

/** What a client's raw call makes of each RESP2 type. No source gives the types of an array's items. */
const TYPES = new Map<RespType | undefined, string>([
  ['simple-string', 'string'],
  ['bulk-string', 'string'],
  ['integer', 'number'],
  ['array', 'unknown[]'],
  ['null', 'null'],
]);

/** The type of a command's replies, such as `string | null`, or `unknown` unless the source gives them all. */
export function replyType(list: ReplyList | undefined): string {
  // A client throws an error reply, and does not return it.
  const returned = list?.cases.filter(({ type }) => type !== 'error') ?? [];
  const hasValue = returned.some(({ type }) => type !== 'null');
  if (!list?.isComplete || !hasValue || returned.some(({ type }) => !TYPES.has(type))) return 'unknown';
  const types = new Set(returned.map(({ type }) => TYPES.get(type)));
  return [...new Set(TYPES.values())].filter((type) => types.has(type)).join(' | ');
}
