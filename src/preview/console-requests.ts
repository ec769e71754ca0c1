import type { IncomingMessage } from 'node:http';
import { splitCall } from '../grammar/calls/words.ts';
import type { ConsoleRequest } from '../model/console.ts';
import { isData } from '../text/data.ts';

const LONGEST_BODY = 1_000_000;
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

/** A request that the console will not answer, with its HTTP status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/**
 * Another site can point its own name at 127.0.0.1, and so become the same origin (DNS rebinding).
 * Its requests still carry that name. Any port will do, so that a forwarded one works.
 */
export function isForLoopback({ headers }: IncomingMessage): boolean {
  return LOOPBACK_HOST.test(headers.host ?? '');
}

/** A browser names the origin of every POST, and no page can forge it. */
export function requireOwnPage({ method, headers }: IncomingMessage): void {
  if (method !== 'POST') throw new Refusal(405, 'The console takes only POST.');
  if (headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, 'The console answers only the pages of this preview.');
}

export async function readRequest(request: IncomingMessage): Promise<ConsoleRequest> {
  const data = parsed(await readBody(request));
  const { calls, protocol } = isData(data) ? data : {};
  if (!Array.isArray(calls) || !calls.every(isCall) || (protocol !== 2 && protocol !== 3))
    throw new Refusal(400, 'The console takes JSON such as {"calls": ["PING"], "protocol": 2}.');
  return { calls, protocol };
}

/** Reads to the end even of one that is too long, so that its sender gets the answer. */
async function readBody(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length <= LONGEST_BODY) chunks.push(chunk);
  }
  if (length > LONGEST_BODY) throw new Refusal(413, `The calls are over ${LONGEST_BODY / 1000} kB.`);
  return Buffer.concat(chunks).toString();
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** A server does not reply to a call of no words. */
function isCall(line: unknown): line is string {
  if (typeof line !== 'string') return false;
  const { words, fault } = splitCall(line);
  return words.length > 0 || fault !== undefined;
}
