import { randomUUID } from 'node:crypto';
import type { CmdrefError } from '../../model/diagnostic.ts';
import { type Connection, type Reply, serverError } from '../connection.ts';
import { listIndexes } from './indexes.ts';

const MOST_DATABASES = 65_536;
/** A server that takes any number has one database, or no end of them. Calls are kept to so many. */
const USUAL_DATABASES = 16;
/** A table that once was large gives many empty pages. */
const MOST_PAGES = 10_000;
const PAST_THE_LAST =
  /out of range|invalid|not allowed in cluster|unknown command|not support|unsupported|not an integer/i;

interface Page {
  cursor: string;
  keys: Buffer[];
}

/** How many databases there are to look through. */
export async function countDatabases(connection: Connection): Promise<number> {
  const exists = async (database: number): Promise<boolean> => {
    const reply = await connection.send(['SELECT', String(database)]);
    if (!(reply instanceof Error)) return true;
    if (PAST_THE_LAST.test(reply.message) && !reply.message.startsWith('NO')) return false;
    throw unproven(connection, reply.message);
  };
  if (await exists(MOST_DATABASES)) return USUAL_DATABASES;
  let [known, past] = [0, MOST_DATABASES];
  while (past - known > 1) {
    const middle = Math.floor((known + past) / 2);
    if (await exists(middle)) known = middle;
    else past = middle;
  }
  return past;
}

/** Looks for keys, since some servers count them only in the background, and answer 0 until then. */
export async function requireEmpty(connection: Connection, databases: number): Promise<void> {
  const [database] = (await findKeys(connection, databases)).keys();
  if (database !== undefined) throw inUse(connection, `Database ${database} holds keys`);
  const indexes = await findIndexes(connection, databases);
  if (indexes.size > 0) throw inUse(connection, 'The server holds search indexes');
}

/**
 * Once, before the first write: the server counts no key, and its SCAN does find one that is there.
 * Gives the number of distinct databases, which is 1 where SELECT does nothing, as on Kvrocks.
 */
export async function confirmEmpty(connection: Connection, databases: number): Promise<number> {
  const { send } = connection;
  const info = await send(['INFO', 'keyspace']);
  const counted = /^db(\d+):keys=[1-9]/m.exec(Buffer.isBuffer(info) ? info.toString() : '')?.[1];
  if (counted !== undefined) throw inUse(connection, `Database ${counted} holds keys`);

  await select(connection, 0, databases);
  const marker = Buffer.from(`cmdref:${randomUUID()}`);
  // A server that takes no writes, such as a replica, has nothing to lose.
  if ((await send(['SET', marker, '1'])) instanceof Error) return databases;
  const found = await findKeys(connection, databases).finally(async () => {
    await select(connection, 0, databases);
    await removeMarker(connection, marker);
  });
  const showingIt = [...found.values()].filter((keys) => keys.some((key) => key.equals(marker)));
  if (showingIt.length === 0) throw unproven(connection, 'SCAN does not find a key that is there');
  return showingIt.length === databases ? 1 : databases;
}

async function removeMarker(connection: Connection, marker: Buffer): Promise<void> {
  const refusal = await removeKey(connection, marker);
  if (!(refusal instanceof Error)) return;
  const message = `cmdref's test key ${marker.toString()} cannot be removed, so nothing more was written: ${refusal.message}`;
  throw serverError(connection.address, message, 'Remove that key, and allow the user to run DEL.');
}

export async function removeKey({ send }: Connection, key: Buffer): Promise<Reply> {
  const reply = await send(['DEL', key]);
  if (!(reply instanceof Error)) return reply;
  const second = await send(['UNLINK', key]);
  return second instanceof Error ? reply : second;
}

/** The search indexes of each database that lists any. */
export async function findIndexes(connection: Connection, databases: number): Promise<Map<number, Buffer[]>> {
  const lists = await Promise.all(
    Array.from({ length: databases }, async (_, database) => {
      const [, names] = await Promise.all([select(connection, database, databases), listIndexes(connection)]);
      return [database, names ?? []] as const;
    }),
  );
  return new Map(lists.filter(([, names]) => names.length > 0));
}

/** Some or all keys of each database that has any. The first pages of all are asked for at once. */
export async function findKeys(
  connection: Connection,
  databases: number,
  wanted: 'some' | 'all' = 'some',
): Promise<Map<number, Buffer[]>> {
  const pageOf = async (database: number, cursor: string): Promise<Page> => {
    const [, reply] = await Promise.all([
      select(connection, database, databases),
      connection.send(['SCAN', cursor, 'COUNT', '1000']),
    ]);
    return readPage(connection, reply);
  };
  const firstPages = await Promise.all(
    Array.from({ length: databases }, (_, database) => pageOf(database, '0')),
  );
  const found = new Map<number, Buffer[]>();
  for (const [database, first] of firstPages.entries()) {
    let page = first;
    const keys = [...page.keys];
    for (let count = 0; page.cursor !== '0' && (wanted === 'all' || keys.length === 0); count++) {
      if (count === MOST_PAGES) throw unproven(connection, 'SCAN never ends');
      page = await pageOf(database, page.cursor);
      for (const key of page.keys) keys.push(key);
    }
    if (keys.length > 0) found.set(database, keys);
  }
  return found;
}

export async function select(connection: Connection, database: number, databases: number): Promise<void> {
  const reply = databases > 1 ? await connection.send(['SELECT', String(database)]) : undefined;
  if (reply instanceof Error) throw unproven(connection, reply.message);
}

function readPage(connection: Connection, reply: Reply): Page {
  const [cursor, keys] = Array.isArray(reply) ? reply : [];
  if (
    (Buffer.isBuffer(cursor) || typeof cursor === 'string') &&
    Array.isArray(keys) &&
    keys.every((key) => Buffer.isBuffer(key))
  )
    return { cursor: cursor.toString(), keys };
  throw unproven(connection, reply instanceof Error ? reply.message : 'SCAN gave no list of keys');
}

function inUse({ address }: Connection, evidence: string): CmdrefError {
  const message = `${evidence}, and cmdref writes only to an empty server. They were not touched.`;
  return serverError(address, message, 'Start an empty server for this run.');
}

function unproven({ address }: Connection, cause: string): CmdrefError {
  const hint = 'It must answer SELECT and SCAN. Check the user and its permissions, or give a binary.';
  return serverError(address, `The server does not say whether it is empty: ${cause}`, hint);
}
