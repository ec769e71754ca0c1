import { CmdrefError, messageOf } from '../model/diagnostic.ts';
import type { Address } from './address.ts';
import type { TypedReply, Words } from './resp.ts';
import { openWire, type Wire } from './wire.ts';

export type { TypedReply } from './resp.ts';
export { TimeoutError } from './wire.ts';

const PATIENCE_MS = 10_000;
const LOGIN_HINT = 'Check the user and password: redis://user:password@host:port.';

export type Protocol = 2 | 3;

/** A reply for code that wants only its content. A bulk string is bytes; a status and a number are text. */
export type Reply = Buffer | string | null | Error | Reply[];

/**
 * A server's error is a reply: a call throws only if none comes. Calls that are made without waiting,
 * as in `Promise.all(calls.map((call) => sendTyped(call)))`, are pipelined in their order.
 */
export interface Connection {
  address: Address;
  send: (words: Words, timeoutMs?: number) => Promise<Reply>;
  sendTyped: (words: Words, timeoutMs?: number) => Promise<TypedReply>;
  close: () => void;
}

/** Connects and logs in. RESP3 is an error on a server that lacks it, so ask `speaksResp3` first. */
export async function connect(address: Address, protocol: Protocol = 2): Promise<Connection> {
  let wire: Wire | undefined;
  try {
    wire = await openWire(address, PATIENCE_MS);
    address.observer?.onConnect();
    await logIn(wire, address);
    const greeting = protocol === 3 ? await wire.send(['HELLO', '3'], PATIENCE_MS) : undefined;
    if (greeting && greeting.type !== 'map') throw serverError(address, 'The server does not speak RESP3.');
  } catch (error) {
    wire?.close();
    if (error instanceof CmdrefError) throw error;
    throw serverError(address, `The server cannot be reached: ${causeOf(error)}`, hintFor(error));
  }
  const { send, close } = wire;
  const sendTyped: Connection['sendTyped'] = (words, timeoutMs = PATIENCE_MS) => {
    address.observer?.onSend(words);
    return send(words, timeoutMs);
  };
  return { address, close, sendTyped, send: (words, timeoutMs) => sendTyped(words, timeoutMs).then(untyped) };
}

/** Some servers take `HELLO 3` and go on in RESP2, so the reply's own type decides. */
export function speaksResp3(address: Address): Promise<boolean> {
  return withConnection(address, async ({ sendTyped }) => (await sendTyped(['HELLO', '3'])).type === 'map');
}

/** A reply's content, shaped as in RESP2: a map is its keys and values in turn. */
export function untyped(reply: TypedReply): Reply {
  if (reply.type === 'null') return null;
  if (reply.type === 'error') return new Error(reply.text);
  if (reply.type === 'boolean') return reply.value ? '1' : '0';
  if (reply.type === 'map') return reply.entries.flat().map(untyped);
  if ('items' in reply) return reply.items.map(untyped);
  return 'bytes' in reply ? reply.bytes : reply.text;
}

async function logIn({ send }: Wire, address: Address): Promise<void> {
  const { username, password } = address;
  if (username === undefined && password === undefined) return;
  const login = username === undefined ? [password ?? ''] : [username, password ?? ''];
  let reply = await send(['AUTH', ...login], PATIENCE_MS);
  // A server with no users, such as Kvrocks or Redis 5, takes the password alone.
  if (reply.type === 'error' && username === 'default' && !reply.text.startsWith('WRONGPASS'))
    reply = await send(['AUTH', password ?? ''], PATIENCE_MS);
  if (reply.type === 'error')
    throw serverError(address, `The server refused the login: ${reply.text}`, LOGIN_HINT);
}

/** Runs a task on a connection of its own. A connection that is lost becomes a diagnostic. */
export async function withConnection<T>(
  address: Address,
  task: (connection: Connection) => Promise<T>,
  protocol: Protocol = 2,
): Promise<T> {
  const connection = await connect(address, protocol);
  try {
    return await task(connection);
  } catch (error) {
    throw error instanceof CmdrefError
      ? error
      : serverError(address, `The server stopped answering: ${causeOf(error)}`, hintFor(error));
  } finally {
    connection.close();
  }
}

export function serverError({ name, password }: Address, message: string, hint?: string): CmdrefError {
  // A server may quote the arguments of a command that it does not know, AUTH among them.
  return new CmdrefError({
    id: 'server',
    file: name,
    message: password ? message.replaceAll(password, '***') : message,
    hint,
  });
}

export function hintFor(error: unknown): string {
  const said = messageOf(error);
  if (/^(NOAUTH|WRONGPASS)|AUTH/.test(said)) return LOGIN_HINT;
  if (said.startsWith('NOPERM')) return 'Allow the user to run it, for example with +command.';
  if (/certificate/i.test(said)) return 'Trust a private authority with NODE_EXTRA_CA_CERTS=ca.pem.';
  return 'Check that it runs at this address, and whether it needs TLS (rediss://).';
}

function causeOf(error: unknown): string {
  return error instanceof AggregateError ? messageOf(error.errors[0]) : messageOf(error);
}
