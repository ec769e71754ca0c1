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
const DOUBLE_QUOTED = /\\x([\da-fA-F]{2})|\\([^])|([^"\\]+)/uy;
const SINGLE_QUOTED = /\\(')|(\\|[^'\\]+)/y;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', a: '\x07' };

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
  return bytes ?? new TextEncoder().encode(text);
}

/** Bytes in double quotes, as redis-cli prints them and reads them back. */
export function quoteBytes(bytes: Uint8Array): string {
  const escape = (byte: number): string => {
    const character = String.fromCharCode(byte);
    const named = Object.keys(ESCAPES).find((name) => ESCAPES[name] === character);
    if (named !== undefined || character === '"' || character === '\\') return `\\${named ?? character}`;
    return byte >= 0x20 && byte < 0x7f ? character : hexEscape(byte);
  };
  return `"${Array.from(bytes, escape).join('')}"`;
}

export function hexEscape(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, '0')}`;
}

/** A word as it must be typed into redis-cli. */
export function quoteWord(word: Pick<Word, 'text' | 'bytes'>): string {
  if (word.bytes || /\p{C}/u.test(word.text)) return quoteBytes(bytesOf(word));
  return /^[^\s"'\\]+$/.test(word.text) ? word.text : `"${word.text.replace(/["\\]/g, '\\$&')}"`;
}

function contentOf(parts: (string | number)[]): Pick<Word, 'text' | 'bytes'> {
  if (parts.every((part) => typeof part === 'string')) return { text: parts.join('') };
  const bytes = Uint8Array.from(
    parts.flatMap((part) => (typeof part === 'number' ? [part] : [...new TextEncoder().encode(part)])),
  );
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  return text.includes('\ufffd') ? { text, bytes } : { text };
}
