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
  | 'attribute'
  | 'null'
  | 'error'
  | 'bulk-error';

export type Protocol = 'resp2' | 'resp3';

/** One reply that a command can give. It has a type, a text or both. */
export interface ReplyCase {
  /** Absent where the source does not name it. */
  type?: RespType;
  /** The source's whole statement, if one stands alone. It is plain text in which backticks mark code. */
  text?: string;
}

export interface ReplyList {
  cases: ReplyCase[];
  /** Every case that the source states is here with its type. Sources seldom list errors, even so. */
  isComplete: boolean;
}

/** A source that does not tell the protocols apart gives `resp2` only. */
export type ReplyCases = Partial<Record<Protocol, ReplyList>>;
