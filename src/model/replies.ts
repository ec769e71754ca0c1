/** RESP's types, as `<slug>.json` spells them. RESP2's null bulk string and null array are both `null`. */
export type RespType =
  | 'simple-string'
  | 'bulk-string'
  | 'verbatim-string'
  | 'integer'
  | 'double'
  | 'big-number'
  | 'boolean'
  | 'array'
  | 'map'
  | 'set'
  | 'push'
  | 'null'
  | 'error'
  | 'bulk-error';

export type Protocol = 'resp2' | 'resp3';

/** One reply that a command can give. */
export interface ReplyCase {
  /** Absent where the source does not name it. */
  type?: RespType;
  /** The source's whole statement, if one stands alone. It is plain text in which backticks mark code. */
  text?: string;
  /** The words that the source puts above this case and its siblings, such as "Without `count`". */
  condition?: string;
}

export interface ReplyList {
  cases: ReplyCase[];
  /** Every case that the source states is here with its type. Sources seldom list errors, even so. */
  isComplete: boolean;
}

/** A source that does not tell the protocols apart gives `resp2` only. */
export type ReplyCases = Partial<Record<Protocol, ReplyList>>;

/** What a server answered to one call. */
export interface ObservedReply {
  /** Such as "Redis 8.8.0". */
  server: string;
  /** The name of the call's command in the reference. */
  command: string;
  call: string;
  protocol: Protocol;
  type: RespType;
  /** As redis-cli prints it. */
  printed: string;
}

export type ReplyObserver = (reply: ObservedReply) => void;

/** The cases that have a type. Nothing if they would mislead, as a null does beside a value of unknown type. */
export function typedCases(list: ReplyList | undefined): ReplyCase[] | undefined {
  const typed = list?.cases.filter(({ type }) => type) ?? [];
  const hasValue = typed.some(({ type }) => type !== 'null' && type !== 'error');
  return hasValue || typed.length === list?.cases.length ? typed : undefined;
}
