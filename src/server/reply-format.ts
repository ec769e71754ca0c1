import { quoteBytes } from '../grammar/calls/words.ts';
import type { TypedReply } from './resp.ts';
import KNOWN from './guard/known-commands.json' with { type: 'json' };
import { startsWithOneOf } from './guard/named-calls.ts';

/** redis-cli prints the replies of these as they are, since they are reports for people. */
const isReport = startsWithOneOf(KNOWN.reports);

/** What follows an item's number, as in `1) "a"`, `1~ "a"` and `1# "a" => "b"`. */
const MARKS = { array: ')', push: ')', set: '~', map: '#' };
const EMPTY = { array: '(empty array)', push: '(empty push)', set: '(empty set)', map: '(empty hash)' };
const LABELS = {
  status: '',
  error: '(error) ',
  integer: '(integer) ',
  double: '(double) ',
  'big-number': '(big number) ',
};

/** A reply of either protocol as redis-cli prints it on a terminal, less the last line end. */
export function formatReply(call: string[], reply: TypedReply): string {
  if ('bytes' in reply && isReport(call)) return plainText(reply.bytes);
  return linesOf(reply).join('\n');
}

function linesOf(reply: TypedReply): string[] {
  switch (reply.type) {
    case 'null':
      return ['(nil)'];
    case 'boolean':
      return [`(${reply.value})`];
    case 'bulk':
      return [quoteBytes(reply.bytes)];
    case 'verbatim':
      return [plainText(reply.bytes)];
    case 'map':
      return numbered('map', reply.entries.map(entryLines));
    case 'array':
    case 'set':
    case 'push':
      return numbered(reply.type, reply.items.map(linesOf));
    default:
      return [LABELS[reply.type] + reply.text];
  }
}

function numbered(type: keyof typeof MARKS, items: string[][]): string[] {
  if (items.length === 0) return [EMPTY[type]];
  const width = String(items.length).length;
  return items.flatMap((lines, index) => {
    const number = `${String(index + 1).padStart(width)}${MARKS[type]} `;
    return lines.map((line, at) => (at === 0 ? number : ' '.repeat(number.length)) + line);
  });
}

/** A value of several items starts on the line after its key. */
function entryLines([key, value]: [TypedReply, TypedReply]): string[] {
  const keyLines = linesOf(key);
  const opening = `${keyLines.pop()} => `;
  const [first = '', ...rest] = linesOf(value);
  if (rest.length > 0) return [...keyLines, opening, first, ...rest];
  return [...keyLines, opening + first];
}

function plainText(bytes: Buffer): string {
  return bytes.toString().replace(/\r\n?/g, '\n').replace(/\n$/, '');
}
