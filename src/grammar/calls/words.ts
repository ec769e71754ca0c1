/** One word of a call. */
export interface Word {
  text: string;
  /** Its span in the line. */
  start: number;
  end: number;
  /** Present only if the word is not UTF-8 text, as `"\xff"` is not. */
  bytes?: Uint8Array;
}

export interface Split {
  words: Word[];
  /** Why the line cannot be split, and where. */
  fault?: { message: string; start: number };
}

const BLANKS = /[ \t\n\r\v\f]*/y;
const BARE = /[^ \t\n\r"']*/y;
/** A whole word in quotes with no escape, as most words of a MONITOR capture are. */
const PLAIN_IN_QUOTES = /"([^"\\]*)"(?= |$)/y;
const DOUBLE_QUOTED = /\\x([\da-fA-F]{2})|\\([^])|([^"\\]+)/uy;
const SINGLE_QUOTED = /\\(')|(\\|[^'\\]+)/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', a: '\x07' };
/** Printable ASCII but for the space, the quotes and the backslash. */
const PLAIN_ASCII = /^[!#-&(-[\]-~]+$/;
const NOT_ASCII = /[\u0080-\uffff]/;
const ENCODER = new TextEncoder();
const DECODER = new TextDecoder('utf-8', { ignoreBOM: true });

/** Splits a line as redis-cli does: a quote may open inside a word, and must end it. */
export function splitCall(line: string): Split {
  const words: Word[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const found = pattern.exec(line);
    at += found?.[0].length ?? 0;
    return found;
  };
  for (take(BLANKS); at < line.length; take(BLANKS)) {
    const start = at;
    const plain = take(PLAIN_IN_QUOTES)?.[1];
    if (plain !== undefined) {
      words.push({ text: plain, start, end: at });
      continue;
    }
    const bare = take(BARE)?.[0] ?? '';
    const parts: (string | number)[] = [bare];
    const quote = line[at];
    if (quote === '"' || quote === "'") {
      at++;
      for (let found; (found = take(quote === '"' ? DOUBLE_QUOTED : SINGLE_QUOTED));) {
        const [, first, second, run] = found;
        if (quote === "'") parts.push(first ?? second ?? '');
        else parts.push(first ? parseInt(first, 16) : (run ?? ESCAPES[second ?? ''] ?? second ?? ''));
      }
      if (line[at] !== quote) return { words, fault: { message: 'This quote is never closed.', start } };
      if (!/^[ \t\n\r\v\f]?$/.test(line.charAt(++at)))
        return { words, fault: { message: 'A closing quote must be followed by a space.', start } };
    }
    words.push(parts.length === 1 ? { text: bare, start, end: at } : { ...contentOf(parts), start, end: at });
  }
  return { words };
}

export function bytesOf({ text, bytes }: Pick<Word, 'text' | 'bytes'>): Uint8Array {
  return bytes ?? ENCODER.encode(text);
}

const QUOTED_BYTES = Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  const named = Object.keys(ESCAPES).find((name) => ESCAPES[name] === character);
  if (named !== undefined || character === '"' || character === '\\') return `\\${named ?? character}`;
  return byte >= 0x20 && byte < 0x7f ? character : hexEscape(byte);
});

/** Bytes in double quotes, as redis-cli prints them and reads them back. */
export function quoteBytes(bytes: Uint8Array): string {
  let quoted = '';
  for (const byte of bytes) quoted += QUOTED_BYTES[byte] ?? '';
  return `"${quoted}"`;
}

export function hexEscape(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, '0')}`;
}

/** A word as it must be typed into redis-cli. */
export function quoteWord(word: Pick<Word, 'text' | 'bytes'>): string {
  if (!word.bytes && PLAIN_ASCII.test(word.text)) return word.text;
  if (word.bytes || /\p{C}/u.test(word.text)) return quoteBytes(bytesOf(word));
  return /^[^\s"'\\]+$/.test(word.text) ? word.text : `"${word.text.replace(/["\\]/g, '\\$&')}"`;
}

function contentOf(parts: (string | number)[]): Pick<Word, 'text' | 'bytes'> {
  if (parts.every((part) => typeof part === 'string')) return { text: parts.join('') };
  const all: number[] = [];
  for (const part of parts) {
    if (typeof part === 'number') all.push(part);
    else if (NOT_ASCII.test(part)) for (const byte of ENCODER.encode(part)) all.push(byte);
    // The encoder is slow for short runs, of which a binary value has many.
    else for (let at = 0; at < part.length; at++) all.push(part.charCodeAt(at));
  }
  const bytes = new Uint8Array(all);
  const text = DECODER.decode(bytes);
  return text.includes('\ufffd') ? { text, bytes } : { text };
}
