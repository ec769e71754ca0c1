// One word of a call, as each language writes it.
import { bytesOf, hexEscape, type Word } from './words.ts';

export type Typed = Pick<Word, 'text' | 'bytes'>;

/** Text that can stand in source code as it is. */
export function isText({ text, bytes }: Typed): boolean {
  return !bytes && !/[^\P{C}\n\r\t]|[\u2028\u2029]/u.test(text);
}

/** The double-quoted form that most languages share. In it `\xff` is one byte. */
export function quoted(word: Typed): string {
  if (isText(word)) return JSON.stringify(word.text);
  const escape = (byte: number): string =>
    /[ !#-[\]-~]/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : hexEscape(byte);
  return `"${Array.from(bytesOf(word), escape).join('')}"`;
}

/** For a name given as text, redis-py reshapes the reply, and fails without its own method's options. */
export function python(word: Typed, index: number): string {
  if (index > 0 && isText(word)) return quoted(word);
  return `b${quoted({ text: word.text, bytes: bytesOf(word) })}`;
}

export function javascript(word: Typed): string {
  return isText(word) ? quoted(word) : `Buffer.from(${quoted(word)}, "latin1")`;
}

export function elixir(word: Typed): string {
  return quoted(word).replaceAll('#{', '\\#{');
}

export function ruby(word: Typed): string {
  return quoted(word).replace(/#(?=[{$@])/g, '\\#') + (isText(word) ? '' : '.b');
}

export function php(word: Typed): string {
  return quoted(word).replaceAll('$', '\\$');
}

export function rust(word: Typed): string {
  return isText(word) ? quoted(word) : `&b${quoted(word)}[..]`;
}

export function csharp(word: Typed): string {
  return isText(word) ? quoted(word) : `new byte[] { ${bytesOf(word).join(', ')} }`;
}

/** Java's bytes are signed. */
export function javaBytes(word: Typed): string {
  if (isText(word)) return `SafeEncoder.encode(${quoted(word)})`;
  return `new byte[] { ${Int8Array.from(bytesOf(word)).join(', ')} }`;
}
