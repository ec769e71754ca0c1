import { quoteBytes } from '../grammar/calls/words.ts';
import type { Reply } from './connection.ts';
import KNOWN from './guard/known-commands.json' with { type: 'json' };
import { startsWithOneOf } from './guard/named-calls.ts';

/** redis-cli prints the replies of these as they are, since they are reports for people. */
const isReport = startsWithOneOf(KNOWN.reports);

/** A reply exactly as redis-cli prints it on a terminal, less the last line end. */
export function formatReply(call: string[], reply: Reply): string {
  if (Buffer.isBuffer(reply) && isReport(call))
    return reply.toString().replace(/\r\n?/g, '\n').replace(/\n$/, '');
  return linesOf(reply).join('\n');
}

function linesOf(reply: Reply): string[] {
  if (reply === null) return ['(nil)'];
  if (reply instanceof Error) return [`(error) ${reply.message}`];
  if (Buffer.isBuffer(reply)) return [quoteBytes(reply)];
  if (typeof reply === 'string') return [/^-?\d+$/.test(reply) ? `(integer) ${reply}` : reply];
  if (reply.length === 0) return ['(empty array)'];
  const width = String(reply.length).length;
  return reply.flatMap((item, index) =>
    linesOf(item).map(
      (line, at) => (at === 0 ? `${String(index + 1).padStart(width)}) ` : ' '.repeat(width + 2)) + line,
    ),
  );
}
