import { ErrorReply, RedisClient, RESP_TYPES } from '@redis/client';
import { CmdrefError, messageOf } from '../model/diagnostic.ts';
import type { Address } from './address.ts';

const PATIENCE_MS = 10_000;

/** A bulk string is bytes. A status and an integer are text, since a number would lose 64-bit values. */
export type Reply = Buffer | string | null | Error | Reply[];

export interface Connection {
  address: Address;
  /** A server's error is a reply. It throws only if no reply comes. */
  send: (words: (string | Buffer)[], timeoutMs?: number) => Promise<Reply>;
  close: () => void;
}

export class TimeoutError extends Error {}

const typeMapping = { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.NUMBER]: String };

// RESP2 and no greeting: every relative of Redis speaks that, and nothing unasked is sent.
const PROTOCOL = { RESP: 2, disableClientInfo: true, maintNotifications: 'disabled' } as const;

// Made once: the library builds a class with every command in it, which takes 25 ms.
const createClient = RedisClient.factory(PROTOCOL);

export async function connect(address: Address): Promise<Connection> {
  const { username, password } = address;
  const socket = { ...address.socket, reconnectStrategy: false as const, connectTimeout: PATIENCE_MS };
  // The factory does not pass the protocol on to its clients.
  const client = createClient({ ...PROTOCOL, socket, username, password });
  // Each failure also rejects the call that met it.
  client.on('error', () => undefined);
  const close = (): void => (client.isOpen ? client.destroy() : undefined);
  try {
    await within(PATIENCE_MS, client.connect());
  } catch (error) {
    close();
    throw serverError(
      address,
      error instanceof ErrorReply
        ? `The server refused the login: ${error.message}`
        : `The server cannot be reached: ${causeOf(error)}`,
      hintFor(error),
    );
  }
  return {
    address,
    close,
    send: (words, timeoutMs = PATIENCE_MS) =>
      within(timeoutMs, client.sendCommand<Reply>(words, { typeMapping, timeout: undefined })).catch(
        (error: unknown) => {
          if (error instanceof ErrorReply) return error;
          throw error;
        },
      ),
  };
}

/** Runs a task on a connection of its own. A connection that is lost becomes a diagnostic. */
export async function withConnection<T>(
  address: Address,
  task: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection = await connect(address);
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
  if (/^(NOAUTH|WRONGPASS)|AUTH/.test(said))
    return 'Check the user and password: redis://user:password@host:port.';
  if (said.startsWith('NOPERM')) return 'Allow the user to run it, for example with +command.';
  if (/certificate/i.test(said)) return 'Trust a private authority with NODE_EXTRA_CA_CERTS=ca.pem.';
  return 'Check that it runs at this address, and whether it needs TLS (rediss://).';
}

function causeOf(error: unknown): string {
  return error instanceof AggregateError ? messageOf(error.errors[0]) : messageOf(error);
}

function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new TimeoutError(`no reply in ${milliseconds / 1000} s`)),
      milliseconds,
    );
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
