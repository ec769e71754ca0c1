const TYPES = `export type Word = string | number | bigint | Uint8Array;
export type Integer = number | bigint | \`\${bigint}\`;
export type Decimal = number | bigint | \`\${number}\` | '-inf' | '+inf';
/** Any word. B stands for the binary type in use, such as Buffer, so that a call keeps it. */
export type Value<B extends Word = never> = string | number | bigint | B;
/** The words of a call, for any client to send. A binary value is passed on as it is. */
export type Call<B extends Word = never> = (string | Extract<B, Uint8Array>)[];
/**
 * What a builder returns: a Call that knows its reply. Only a tuple can be spread into ioredis's \`call\`,
 * and only one that starts with an optional \`any\` can also be assigned any other Call. Neither ioredis nor
 * node-redis takes binary values but Buffers, so a call with others stays an array, which they refuse.
 */
export type Built<B extends Word, Reply> = [$Binary<B>] extends [{ readInt8: unknown }]
  ? [name?: any, ...words: ($Marked<Reply> | Extract<B, Uint8Array>)[]]
  : ($Marked<Reply> | Extract<B, Uint8Array>)[];
/** B is all of Word where TypeScript has not inferred it, as in \`lists.map(mset)\`. */
type $Binary<B> = [Word] extends [B] ? never : Extract<B, Uint8Array>;
/** A string that carries a reply's type. By \`loose\`, any two can be assigned to each other, yet stay apart in a union. */
export type $Marked<Reply> = string & { $mark?: { reply: Reply; loose: any } | { loose: 0 } };
type $ReplyIn<W> = W extends { $mark?: infer Mark } ? (Mark extends { reply: infer Reply } ? Reply : never) : unknown;
/** The RESP2 reply to a builder's call, as a client's raw call returns it. It is unknown where the reference does not say. */
export type ReplyOf<C extends readonly unknown[]> = $ReplyIn<Exclude<C[1], Uint8Array>>;
/** A cursor, as a server returned it. */
export type Cursor = string;
/** Names with their values, in place of a list of pairs. */
export type Pairs<V> = { readonly [name: string]: V };
/** Allows one of these fields, and no other beside it. The other Flags may be false. */
export type OneOf<T, Flags = never> = {
  [K in keyof T]-?: Pick<T, K> & { [O in Exclude<keyof T, K>]?: O extends Flags ? false : never };
}[keyof T];
`;

const HELPERS = {
  $word: `<B extends Word>(value: Value<B>): Call<B>[number] {
  if (value === undefined || value === null || value !== value) throw new TypeError(\`\${value} cannot be a word of a call.\`);
  if (typeof value !== 'number') return typeof value === 'bigint' ? String(value) : (value as Call<B>[number]);
  if (Math.abs(value) === Infinity) return value > 0 ? '+inf' : '-inf';
  // String() writes 1e21 and 1e-7 with an exponent.
  return /e/.test(String(value)) ? value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 }) : String(value);
}`,
  $pairs: `<T, V>(list: readonly T[] | Pairs<V>, pair: (name: string, value: V) => T): readonly T[] {
  if (Array.isArray(list)) return list;
  if (Symbol.iterator in list) throw new TypeError('Give these pairs as an array or a plain object.');
  return Object.entries(list as Pairs<V>).map(([name, value]) => pair(name, value));
}`,
  $some: `<T>(list: readonly T[]): readonly T[] {
  if (list.length === 0) throw new RangeError('This list needs at least one item.');
  return list;
}`,
  $counted: `<T>(words: T[]): (string | T)[] {
  return [String(words.length), ...words];
}`,
  $needs: `(later: unknown, earlier: unknown[], message: string): [] {
  const isGiven = (value: unknown) => (Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false);
  if (isGiven(later) && !earlier.some(isGiven)) throw new RangeError(message);
  return [];
}`,
};

/**
 * What the file starts with. Its names start with `$` or a capital, as no command's can. A helper that
 * the functions do not call is left out, for projects with `noUnusedLocals`.
 */
export function preludeFor(functions: string): string {
  const used = Object.entries(HELPERS).filter(([name]) => functions.includes(name));
  return [TYPES, ...used.map(([name, rest]) => `function ${name}${rest}\n`)].join('\n');
}
