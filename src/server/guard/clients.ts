import { setTimeout as sleep } from 'node:timers/promises';
import { type Connection, serverError } from '../connection.ts';

/** A server counts a connection that cmdref has just closed for a moment longer. */
const LINGER_MS = 1000;

/** Refuses a server that has any client but this connection. */
export async function requireAlone(connection: Connection): Promise<void> {
  const deadline = Date.now() + LINGER_MS;
  for (let pauseMs = 1; ; pauseMs *= 2) {
    const others = ((await countClients(connection)) ?? 1) - 1;
    if (others <= 0) return;
    if (Date.now() > deadline) {
      const who = others === 1 ? 'Another client is' : `${others} other clients are`;
      throw serverError(
        connection.address,
        `${who} connected, and cmdref writes only to a server that nothing else uses.`,
        'Disconnect them, or let cmdref start a server: see "servers" in the config file.',
      );
    }
    await sleep(pauseMs);
  }
}

/** How many connections the server has had since it started, if it tells. */
export function countConnectionsEver(connection: Connection): Promise<number | undefined> {
  return readInfo(connection, 'stats', 'total_connections_received');
}

async function countClients(connection: Connection): Promise<number | undefined> {
  const counted = await readInfo(connection, 'clients', 'connected_clients');
  if (counted !== undefined) return counted;
  const list = await connection.send(['CLIENT', 'LIST']);
  return Buffer.isBuffer(list) ? list.toString().trim().split('\n').length : undefined;
}

async function readInfo({ send }: Connection, section: string, field: string): Promise<number | undefined> {
  const info = await send(['INFO', section]);
  const lines = Buffer.isBuffer(info) ? info.toString().split('\n') : [];
  const line = lines.find((one) => one.startsWith(`${field}:`));
  return line === undefined ? undefined : Number(line.slice(field.length + 1));
}
