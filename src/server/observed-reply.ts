import type { ObservedReply, RespType } from '../model/replies.ts';
import { printable } from '../text/escape.ts';
import { formatReply } from './reply-format.ts';
import type { TypedReply } from './resp.ts';

const DOCUMENTED_TYPES: Record<TypedReply['type'], RespType> = {
  status: 'simple-string',
  bulk: 'bulk-string',
  verbatim: 'verbatim-string',
  integer: 'integer',
  double: 'double',
  'big-number': 'big-number',
  boolean: 'boolean',
  array: 'array',
  map: 'map',
  set: 'set',
  push: 'push',
  null: 'null',
  error: 'error',
};

/** A reply's type as references name it, and its text as redis-cli prints it. */
export function typeAndText(words: string[], reply: TypedReply): Pick<ObservedReply, 'type' | 'printed'> {
  return { type: DOCUMENTED_TYPES[reply.type], printed: printable(formatReply(words, reply)) };
}
