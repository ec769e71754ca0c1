// Replies as redis-cli prints them, compared a line at a time.
import { commentStart } from '../../grammar/calls/session.ts';
import { bytesOf, quoteBytes, splitCall } from '../../grammar/calls/words.ts';
import { withSingleSpaces } from '../../text/escape.ts';

/** The place of an item in an array, a set or a map: `2) 1) `, `1~ ` or `1# `. */
const NUMBERING = /^(?:\d+[)~#] )*/;
/** A map's key, up to its arrow: `1# "name" => `. */
const MAP_KEY = /^(.*?\d#\s+(?:"(?:\\.|[^"\\])*"|[^"]*?))\s+=>\s*/;
const NOTHING = /^(\(nil\)|\(empty (array|set|hash)\)|\(integer\) (0|-1|-2)|none|"0?"|\(error\) .*)$/;
const LEFT_OUT = /^[[(<]?(\.\.\.|…)|^[^"]*(\.\.\.|…)[\])>]?$|^"?<[\w -]+>"?$/;
const REMARK = /^\(\s*\w+( [\w.,]+){3,}\s*\)$/;
const DAY_IN_SECONDS = 86_400;

/** The lines of a reply, less what is only the author's or an older redis-cli's way of writing. */
export function replyLines(reply: string): string[] {
  return reply
    .split('\n')
    .map((line) => line.slice(0, commentStart(line)).trim())
    .filter((line) => !/^(#|\/\/|\(\d+\.\d+s\)$|$)/.test(line))
    .flatMap(splitAtArrows)
    .map((line) => {
      const [numbering = ''] = /^(?:\d+[)~#]\s+)*/.exec(line) ?? [];
      return withSingleSpaces(numbering) + usualSpelling(line.slice(numbering.length));
    });
}

/** `1# "a" => "b"` becomes `1# "a"` and `"b"`, since versions of redis-cli break such lines differently. */
function splitAtArrows(line: string): string[] {
  const [opening, key] = (NUMBERING.exec(line)?.[0].includes('#') && MAP_KEY.exec(line)) || [];
  if (opening === undefined || key === undefined) return [line];
  const value = line.slice(opening.length);
  return value === '' ? [key] : [key, ...splitAtArrows(value)];
}

/** The kind of RESP3 collection that a reply is, if it is one that has no order. */
export function unorderedType([first = '']: string[]): 'set' | 'map' | undefined {
  if (first.startsWith('1~ ')) return 'set';
  return first.startsWith('1# ') ? 'map' : undefined;
}

function usualSpelling(value: string): string {
  if (value === '(empty list or set)') return '(empty array)';
  if (value.startsWith('(error)')) return value.replace(/\.$/, '');
  const { words, fault } = splitCall(value);
  const [only] = value.startsWith('"') && !fault && words.length === 1 ? words : [];
  return only ? quoteBytes(bytesOf(only)) : value;
}

export function valueOf(line: string): string {
  return line.replace(NUMBERING, '');
}

/** A line's value with no number, type or quotes: `a` of `1) "a"`, and `3` of `(integer) 3`. */
export function textIn(line: string): string {
  return splitCall(valueOf(line)).words.at(-1)?.text ?? '';
}

/** The place and type of a line's value, such as `2) 1) "`. */
export function shapeOf(line: string): string {
  const value = valueOf(line);
  return line.slice(0, line.length - value.length) + (/^("|\(\w+)/.exec(value)?.[0] ?? '');
}

export function numberIn(line: string): number | undefined {
  const digits = /^(?:\((?:integer|double)\) |")(-?\d+(?:\.\d+)?)"?$/.exec(valueOf(line))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The author left part of it out, or put a remark in its place. */
export function isShortened(lines: string[]): boolean {
  return lines.some((line) => LEFT_OUT.test(valueOf(line))) || hasRemark(lines);
}

/** Such as "(here the server is restarted)", after which anything may have happened. */
export function hasRemark(lines: string[]): boolean {
  return lines.some((line) => REMARK.test(line));
}

/** What a server says of data that is not there. It may repeat the words of the call. */
export function isNothing(lines: string[], call = ''): boolean {
  const words = new Set(splitCall(call).words.map((word) => quoteBytes(bytesOf(word))));
  const values = lines.map(valueOf).filter((value) => lines.length === 1 || !words.has(value));
  return (values.length > 0 || lines.length === 0) && values.every((value) => NOTHING.test(value));
}

export function saysMissing(lines: string[]): boolean {
  return isError(lines) && /not found|no such|not exist|no matching/i.test(lines[0] ?? '');
}

/** No value has its type, as in `[2,6]` or a bare `hello`. */
export function isShorthand(lines: string[]): boolean {
  return lines.every((line) => !/^["(]/.test(valueOf(line)));
}

/** The values alone, to compare with shorthand. */
export function bareValues(lines: string[]): string[] {
  const text = lines.map(valueOf).join(' ');
  return text.split(/\(integer\)|\\n|[\s",[\]]/).filter(Boolean);
}

export function isError([first = '']: string[]): boolean {
  return first.startsWith('(error)');
}

/** It holds the present time, in seconds, milliseconds or microseconds. */
export function tellsTheTime(line: string): boolean {
  const now = Date.now() / 1000;
  const numbers = (line.match(/\d{10,}/g) ?? []).map(Number);
  return numbers.some((number) =>
    [1, 1e3, 1e6].some((unit) => Math.abs(number / unit - now) < DAY_IN_SECONDS),
  );
}

export function isSame(a: string[], b: string[]): boolean {
  return a.join('\n') === b.join('\n');
}

/** With `inPairs`, each item moves together with the next, as a field does with its value. */
export function isReordered(a: string[], b: string[], inPairs: boolean): boolean {
  const itemsOf = (lines: string[]): string[] => {
    const values = lines.map(valueOf);
    // An odd one out at the start is a cursor.
    const isFirstOfPair = (at: number): boolean => (values.length - at) % 2 === 0;
    return values
      .map((value, at) => (inPairs && isFirstOfPair(at) ? `${value} ${values[at + 1]}` : value))
      .sort();
  };
  return isSame(itemsOf(a), itemsOf(b));
}
