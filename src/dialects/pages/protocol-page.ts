import type { Guide } from '../../model/reference.ts';
import { routes } from '../../model/urls.ts';

const TYPES: [heading: string, text: string][] = [
  ['Simple strings', 'One short line of text, most often `OK`. Sent as `+OK`.'],
  ['Simple errors', 'The call failed. The first word names the kind of fault. Sent as `-ERR message`.'],
  ['Integers', 'A signed 64-bit number. Sent as `:42`.'],
  [
    'Bulk strings',
    'Any bytes, after their length: `$2`, then `hi`. RESP2 has no null of its own, and sends a bulk string or an array of length -1 for a missing value.',
  ],
  ['Arrays', 'An ordered list of replies of any type, after their count: `*2`, then two replies.'],
  ['Nulls', 'RESP3 only. No value. Sent as `_`.'],
  ['Booleans', 'RESP3 only. Sent as `#t` or `#f`. RESP2 uses the integers 1 and 0.'],
  ['Doubles', 'RESP3 only. A floating-point number, sent as `,1.5`. RESP2 uses a bulk string.'],
  ['Big numbers', 'RESP3 only. An integer of any size, sent as `(` and its digits.'],
  ['Bulk errors', 'RESP3 only. An error that may hold any bytes, sent as `!` and its length.'],
  ['Verbatim strings', 'RESP3 only. Text to be shown as it is, sent as `=` with its length and format.'],
  ['Maps', 'RESP3 only. Pairs of key and value, after their count: `%2`. RESP2 uses a flat array.'],
  ['Sets', 'RESP3 only. Distinct replies in no order, after their count: `~3`. RESP2 uses an array.'],
  ['Attributes', 'RESP3 only. Extra facts about the reply that follows, sent as `|` and a count of pairs.'],
  ['Pushes', 'RESP3 only. A message that answers no call, such as a published one. Sent as `>` and a count.'],
];

const INTRODUCTION =
  'A server answers each call with one of these types. The first byte of a reply gives its type, and ' +
  'each line ends with CRLF. A connection speaks RESP2 until it sends `HELLO 3`.';

/** The page that reply links go to where the source has no protocol page. */
export function ownProtocolPage(): Guide {
  const sections = TYPES.map(([heading, text]) => `## ${heading}\n\n${text}\n`);
  const path = 'docs/reference/protocol-spec.md';
  return {
    route: routes.protocol,
    title: 'Reply types',
    shortTitle: 'Reply types',
    description: 'The types of reply in RESP2 and RESP3.',
    weight: Number.MAX_SAFE_INTEGER,
    aliases: ['/topics/protocol/'],
    isProtocol: true,
    page: { text: [`${INTRODUCTION}\n`, ...sections].join('\n'), file: path, path, line: 1, frontMatter: {} },
  };
}
