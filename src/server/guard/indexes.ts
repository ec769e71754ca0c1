import { randomUUID } from 'node:crypto';
import type { Connection, Reply } from '../connection.ts';
import KNOWN from './known-commands.json' with { type: 'json' };

/** The search indexes of the selected database, or `undefined` if the server does not say. */
export async function listIndexes({ send }: Connection): Promise<Buffer[] | undefined> {
  const reply = await send([KNOWN.indexes.list]);
  if (!Array.isArray(reply)) return undefined;
  return reply.map((name) => (Buffer.isBuffer(name) ? name : Buffer.from(String(name))));
}

/** The keys that it indexes stay. */
export function dropIndex({ send }: Connection, name: Buffer | string): Promise<Reply> {
  return send([KNOWN.indexes.drop, name]);
}

/** Whether an index, once made, could be found and dropped. */
export async function canRemoveIndexes(connection: Connection): Promise<boolean> {
  if (!(await listIndexes(connection))) return false;
  const reply = await dropIndex(connection, `cmdref:${randomUUID()}`);
  return !(reply instanceof Error && /^NOPERM|unknown command/i.test(reply.message));
}
