import { switchesToResp3 } from '../../grammar/calls/session.ts';
import { bytesOf, splitCall } from '../../grammar/calls/words.ts';
import type { ConsoleRequest, ConsoleResult } from '../../model/console.ts';
import { type Connection, TimeoutError, type TypedReply } from '../connection.ts';
import { typeAndText } from '../observed-reply.ts';
import { CALL_TIMEOUT_MS, FORBIDDEN, LONGEST_OUTPUT } from '../run-example.ts';
import type { Sandbox } from '../sandbox.ts';
import { clipReply } from './clip.ts';

/** Runs take turns, so one that waits in call after call must not hold up the rest. */
const RUN_TIMEOUT_MS = 10_000;

const NOTES = {
  noResp3: 'This server does not speak RESP3.',
  forbidden: 'The console may not administer the server or reach outside it.',
  tooLong: `The output is cut short at about ${LONGEST_OUTPUT / 1000} kB.`,
  tooSlow: `The run was stopped after ${RUN_TIMEOUT_MS / 1000} s.`,
  noReply: `No reply came in ${CALL_TIMEOUT_MS / 1000} s, so the call was given up.`,
  lost: 'The server closed the connection, as it does after QUIT or when a reply is too large.',
  transaction: 'The transaction was discarded, since each run has its own connection.',
  database: 'The next run starts in database 0 again.',
};

/** Sends the calls in turn, until one may not be sent or gets no reply. */
export async function sendCalls(
  { sendTyped }: Connection,
  { calls, protocol }: ConsoleRequest,
  { refuse, product }: Sandbox,
): Promise<ConsoleResult> {
  const replies: string[] = [];
  const notes = new Set<string>();
  const deadline = Date.now() + RUN_TIMEOUT_MS;
  let room = LONGEST_OUTPUT;
  let spoken: ConsoleResult['protocol'] = 2;

  /** Says why the run ends here, if it does. */
  async function send(call: string): Promise<string | undefined> {
    if (Date.now() > deadline) return NOTES.tooSlow;
    const { words, fault } = splitCall(call);
    if (fault) return `Not sent. ${fault.message}`;
    const texts = words.map(({ text }) => text);
    const refusal = switchesToResp3(call) ? undefined : refuse(texts);
    if (refusal !== undefined) return `${texts[0]?.toUpperCase()} was not sent: ${refusal}.`;

    const bytes = words.map((word) => Buffer.from(bytesOf(word)));
    const { reply, isClipped } = clipReply(await sendTyped(bytes, CALL_TIMEOUT_MS), room);
    const { printed } = typeAndText(texts, reply);
    replies.push(printed.slice(0, room));
    room -= printed.length;
    updateNotes(notes, texts, reply);
    return isClipped || room < 0 ? NOTES.tooLong : undefined;
  }

  try {
    if (protocol === 3) {
      if ((await sendTyped(['HELLO', '3'], CALL_TIMEOUT_MS)).type === 'map') spoken = 3;
      else notes.add(NOTES.noResp3);
    }
    for (const call of calls) {
      const ending = await send(call);
      if (ending === undefined) continue;
      notes.add(ending);
      break;
    }
  } catch (error) {
    notes.add(error instanceof TimeoutError ? NOTES.noReply : NOTES.lost);
  }
  return { product, protocol: spoken, replies, notes: [...notes] };
}

/** Keeps a note for what would mislead: an error of our ACL, or a state that ends with the connection. */
function updateNotes(notes: Set<string>, [written = '', argument]: string[], reply: TypedReply): void {
  const name = written.toUpperCase();
  const isOk = reply.type === 'status' && reply.text === 'OK';
  if (reply.type === 'error' && FORBIDDEN.test(reply.text)) notes.add(NOTES.forbidden);
  if (name === 'MULTI' && isOk) notes.add(NOTES.transaction);
  if (['EXEC', 'DISCARD', 'RESET'].includes(name)) notes.delete(NOTES.transaction);
  if (name === 'SELECT' && isOk) {
    if (argument === '0') notes.delete(NOTES.database);
    else notes.add(NOTES.database);
  }
}
