// RESP2 and RESP3 on the wire. Client libraries turn replies into JavaScript's values, which loses
// what cmdref compares: the status `123` from the integer, a set from an array, a double's digits.

/** A reply with its type. A number is the text that the server sent, so that no digit is lost. */
export type TypedReply =
  | { type: 'status' | 'error' | 'integer' | 'double' | 'big-number'; text: string }
  | { type: 'bulk' | 'verbatim'; bytes: Buffer }
  | { type: 'boolean'; value: boolean }
  | { type: 'null' }
  | { type: 'array' | 'set' | 'push'; items: TypedReply[] }
  | { type: 'map'; entries: [key: TypedReply, value: TypedReply][] };

export type Words = (string | Buffer)[];

const LINE_END = Buffer.from('\r\n');
/** A verbatim string opens with its format, such as `txt:`. */
const FORMAT_LENGTH = 4;
const DEEPEST = 200;
const LONGEST_LINE = 1 << 20;
const LONGEST_STRING = 1 << 29;

/** A step of reading, which pauses whenever it needs more bytes. */
type Reading<T> = Generator<void, T, void>;

export function encodeCall(words: Words): Buffer {
  const parts: Buffer[] = [];
  // Text is encoded in one go, up to each word that is bytes.
  let text = `*${words.length}\r\n`;
  for (const word of words) {
    text += `$${Buffer.byteLength(word)}\r\n`;
    if (typeof word === 'string') text += `${word}\r\n`;
    else {
      parts.push(Buffer.from(text), word);
      text = '\r\n';
    }
  }
  return parts.length === 0 ? Buffer.from(text) : Buffer.concat([...parts, Buffer.from(text)]);
}

/** Gives a function that takes bytes as they arrive, and throws if they are not RESP. */
export function createDecoder(onReply: (reply: TypedReply) => void): (chunk: Buffer) => void {
  let unread: Buffer = Buffer.alloc(0);

  function* readBytes(length: number): Reading<Buffer> {
    const parts: Buffer[] = [];
    for (let left = length; left > 0;) {
      while (unread.length === 0) yield;
      const part = unread.subarray(0, left);
      unread = unread.subarray(part.length);
      parts.push(part);
      left -= part.length;
    }
    return Buffer.concat(parts);
  }

  function* readLine(): Reading<string> {
    let end = unread.indexOf(LINE_END);
    while (end === -1) {
      if (unread.length > LONGEST_LINE) throw notResp();
      yield;
      end = unread.indexOf(LINE_END);
    }
    const line = unread.toString('utf8', 0, end);
    unread = unread.subarray(end + LINE_END.length);
    return line;
  }

  function* readString(header: string): Reading<Buffer> {
    const bytes = yield* readBytes(lengthIn(header));
    if ((yield* readLine()) !== '') throw notResp();
    return bytes;
  }

  function* readItems(header: string, depth: number): Reading<TypedReply[]> {
    const items: TypedReply[] = [];
    for (let left = lengthIn(header); left > 0; left--) items.push(yield* readReply(depth + 1));
    return items;
  }

  function* readEntries(header: string, depth: number): Reading<[TypedReply, TypedReply][]> {
    const entries: [TypedReply, TypedReply][] = [];
    for (let left = lengthIn(header); left > 0; left--)
      entries.push([yield* readReply(depth + 1), yield* readReply(depth + 1)]);
    return entries;
  }

  function* readReply(depth: number): Reading<TypedReply> {
    if (depth > DEEPEST) throw notResp();
    const line = yield* readLine();
    if (line === '_' || line === '$-1' || line === '*-1') return { type: 'null' };
    const text = line.slice(1);
    switch (line.charAt(0)) {
      case '+':
        return { type: 'status', text };
      case '-':
        return { type: 'error', text };
      case ':':
        return { type: 'integer', text };
      case ',':
        return { type: 'double', text };
      case '(':
        return { type: 'big-number', text };
      case '#':
        return { type: 'boolean', value: text === 't' };
      case '$':
        return { type: 'bulk', bytes: yield* readString(text) };
      case '=':
        return { type: 'verbatim', bytes: (yield* readString(text)).subarray(FORMAT_LENGTH) };
      case '!':
        return { type: 'error', text: (yield* readString(text)).toString() };
      case '*':
        return { type: 'array', items: yield* readItems(text, depth) };
      case '~':
        return { type: 'set', items: yield* readItems(text, depth) };
      case '>':
        return { type: 'push', items: yield* readItems(text, depth) };
      case '%':
        return { type: 'map', entries: yield* readEntries(text, depth) };
      case '|':
        // Attributes annotate the reply that follows, and are no part of it.
        yield* readEntries(text, depth);
        return yield* readReply(depth + 1);
      default:
        throw notResp();
    }
  }

  function* readForever(): Reading<never> {
    for (;;) onReply(yield* readReply(0));
  }

  const reader = readForever();
  return (chunk) => {
    unread = unread.length === 0 ? chunk : Buffer.concat([unread, chunk]);
    reader.next();
  };
}

function lengthIn(header: string): number {
  if (!/^\d+$/.test(header) || Number(header) > LONGEST_STRING) throw notResp();
  return Number(header);
}

function notResp(): Error {
  return new Error('its reply is not RESP');
}
