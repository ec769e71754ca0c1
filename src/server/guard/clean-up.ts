import { type Connection, serverError } from '../connection.ts';
import { findIndexes, findKeys, removeKey, select } from './emptiness.ts';
import { dropIndex } from './indexes.ts';
import type { Ledger } from './ledger.ts';

/**
 * Removes what a task made, by name, and looks again. Nothing is flushed, so another client's key stays.
 *
 * Servers do not declare every place of a key, such as SORT's STORE, so any word of a write may have
 * made one. If someone else has been here, that is too wide: a value may be the name of their key.
 */
export async function cleanUp(
  connection: Connection,
  databases: number,
  ledger: Ledger,
  hadVisitors: boolean,
): Promise<void> {
  const indexes = await findIndexes(connection, databases);
  const keys = await findKeys(connection, databases, 'all');
  if (indexes.size + keys.size === 0) return;

  const isShared = hadVisitors || [...keys.values()].flat().some((key) => !ledger.wasNamed(key));
  const isOurs = isShared ? ledger.wasKey : ledger.wasNamed;
  const replies = [];
  for (const database of new Set([...indexes.keys(), ...keys.keys()])) {
    await select(connection, database, databases);
    const ownIndexes = indexes.get(database)?.filter(ledger.wasIndex) ?? [];
    const ownKeys = keys.get(database)?.filter(isOurs) ?? [];
    const removals = [
      ...ownIndexes.map((index) => dropIndex(connection, index)),
      ...ownKeys.map((key) => removeKey(connection, key)),
    ];
    replies.push(await Promise.all(removals));
  }

  const left = [...(await findKeys(connection, databases)), ...(await findIndexes(connection, databases))];
  const [database] = left[0] ?? [];
  if (database === undefined) return;
  const refusal = replies.flat().find((reply) => reply instanceof Error);
  const message = refusal
    ? `What was written cannot be removed from database ${database}: ${refusal.message}`
    : `Database ${database} now holds keys or indexes that cmdref did not write. They were not touched.`;
  throw serverError(connection.address, message, 'Nothing else may use the server during a run.');
}
