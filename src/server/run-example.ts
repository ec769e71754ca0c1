import { setTimeout as sleep } from 'node:timers/promises';
import type { Match } from '../grammar/matcher/match.ts';
import { switchesToResp3 } from '../grammar/calls/session.ts';
import { bytesOf, splitCall } from '../grammar/calls/words.ts';
import type { Protocol, ReplyObserver } from '../model/replies.ts';
import { compareVersions } from '../model/version.ts';
import { connect, type Connection, TimeoutError, type TypedReply, untyped } from './connection.ts';
import { typeAndText } from './observed-reply.ts';
import type { Sandbox } from './sandbox.ts';

export const CALL_TIMEOUT_MS = 3000;
export const LONGEST_OUTPUT = 100_000;

export const FORBIDDEN =
  /^NOPERM|ACL failure|user executing the script can't|not allowed from scripts?|command not allowed/i;
const UNSUPPORTED =
  /unknown (sub)?command|unknown redis command|support disabled|is disabled|^(READONLY|OOM|MOVED|CROSSSLOT|ASK|TRYAGAIN|CLUSTERDOWN|MASTERDOWN|MISCONF|NOREPLICAS|LOADING|BUSY) /i;
const NOT_UNDERSTOOD =
  /syntax error|wrong number of arguments|unsupported option|unknown (option|argument)|unrecognized/i;

/** The reply to each call, or why the example has none. */
export type Outcome = { replies: string[] } | { call: string; reason: string };

interface ExampleOptions {
  /** A pause before the last call. */
  pauseMs?: number;
  /** Whether a `HELLO 3` among the calls is sent. */
  allowsResp3?: boolean;
  /** Hears the reply to each call that the reference allows. */
  onReply?: ReplyObserver;
}

/** Runs the calls of one block on an empty database and a new connection. */
export async function runExample(
  sandbox: Sandbox,
  calls: string[],
  match: (line: string) => Match,
  options: ExampleOptions = {},
): Promise<Outcome> {
  for (const call of calls) {
    if (options.allowsResp3 && switchesToResp3(call)) continue;
    const { words, fault } = splitCall(call);
    const reason = fault ? 'its quotes do not pair up' : sandbox.refuse(words.map(({ text }) => text));
    if (reason !== undefined) return { call, reason };
  }
  let outcome: Outcome & { stuck?: boolean } = { replies: [] };
  await sandbox.use(async (address) => {
    const connection = await connect(address);
    outcome = await converse(
      connection,
      calls.map((call) => [call, match(call)]),
      sandbox.product,
      options,
    );
    connection.close();
    return { stuck: outcome.stuck ?? false };
  });
  return outcome;
}

async function converse(
  { sendTyped }: Connection,
  calls: [string, Match][],
  product: string,
  { pauseMs = 0, onReply }: ExampleOptions,
): Promise<Outcome & { stuck?: boolean }> {
  const replies: string[] = [];
  let protocol: Protocol = 'resp2';
  for (const [call, match] of calls) {
    if (pauseMs > 0 && replies.length === calls.length - 1) await sleep(pauseMs);
    let reply: TypedReply;
    try {
      reply = await sendTyped(
        match.words.map((word) => Buffer.from(bytesOf(word))),
        CALL_TIMEOUT_MS,
      );
    } catch (error) {
      return {
        call,
        reason: error instanceof TimeoutError ? `it gave ${error.message}` : 'the connection was lost',
        stuck: true,
      };
    }
    const reason = [untyped(reply)]
      .flat()
      .map((part) => part instanceof Error && whyNotShown(part.message, match, product))
      .find(Boolean);
    if (reason) return { call, reason };
    if (switchesToResp3(call) && reply.type !== 'map') return { call, reason: `${product} lacks RESP3` };
    const words = match.words.map(({ text }) => text);
    protocol = protocolAfter(words, reply) ?? protocol;
    const { type, printed } = typeAndText(words, reply);
    replies.push(printed);
    if (match.command !== undefined && match.valid !== false)
      onReply?.({ server: product, command: match.command, call, protocol, type, printed });
    if (replies.reduce((sum, { length }) => sum + length, 0) > LONGEST_OUTPUT)
      return { call, reason: `its output is over ${LONGEST_OUTPUT / 1000} kB` };
  }
  return { replies };
}

/** The protocol from this reply on, if the call sets one. HELLO answers in the protocol that it chose. */
function protocolAfter([name = '']: string[], { type }: TypedReply): Protocol | undefined {
  if (type === 'error') return undefined;
  if (/^hello$/i.test(name)) return type === 'map' ? 'resp3' : 'resp2';
  return /^reset$/i.test(name) ? 'resp2' : undefined;
}

/** An error is the example's output, unless it tells of this server and not of the command. */
function whyNotShown(
  error: string,
  { valid, since, error: mismatch }: Match,
  product: string,
): string | undefined {
  if (FORBIDDEN.test(error))
    return 'examples may not administer the server or reach outside it, and its ACL must allow them';
  const version = /^(?:Redis|Valkey) (\S+)/.exec(product)?.[1];
  const isNewer = since !== undefined && version !== undefined && compareVersions(since, version) > 0;
  // A syntax error is meant only where the grammar knows the keywords and refuses the call too.
  if (
    UNSUPPORTED.test(error) ||
    isNewer ||
    ((valid !== false || mismatch?.unknownKeyword) && NOT_UNDERSTOOD.test(error))
  )
    return `${product} does not take it (${error.split(', with args')[0]?.slice(0, 100)})`;
  return undefined;
}
