import { commandName } from '../model/command.ts';
import { listOf } from '../text/data.ts';
import type { Address } from './address.ts';
import { fetchCatalog, fetchProduct } from './catalog.ts';
import { type Connection, hintFor, serverError, withConnection } from './connection.ts';
import { refuseEverywhere, type Sandbox } from './sandbox.ts';

const DATABASES = 16;
const HARMLESS =
  /^(PING|ECHO|TIME|INFO|ROLE|LASTSAVE|COMMAND|MULTI|EXEC|DISCARD|WATCH|UNWATCH|SELECT|CLIENT (ID|INFO|GETNAME|SETNAME))( |$)/;
/** Servers flag some of these as mere reads or writes. FLUSHALL may save a file. */
const REACHES_FURTHER =
  /^(EVAL|FCALL|TFCALL|(SCRIPT|FUNCTION|TFUNCTION|MIGRATE|FLUSHALL|RESTORE|RESTORE-ASKING|DEBUG|CONFIG|MODULE|SHUTDOWN|SAVE|BGSAVE|REPLICAOF|SLAVEOF|CLUSTER|ACL)( |$)|\w+\._?(CONFIG|DEBUG))/;

/**
 * A server that someone else started. Its users are not ours to change, so calls are screened here:
 * only those that it flags as reading or writing keys are sent, and no scripts.
 */
export async function borrowedSandbox(address: Address): Promise<Sandbox> {
  const [product, { info }] = await withConnection(address, async (connection) => {
    await requireEmpty(connection);
    return [await fetchProduct(connection), await fetchCatalog(connection)] as const;
  });
  const flags = new Map(
    info
      .flatMap((entry) => [entry, ...listOf(listOf(entry)[9])])
      .map(listOf)
      .map(([name, , own]) => [
        commandName(String(name)),
        listOf(own).map((flag) => String(flag).toLowerCase()),
      ]),
  );
  return {
    product: product ?? 'a server',
    refuse(call) {
      const [name = '', sub] = call.map((word) => word.toUpperCase());
      const own = flags.get(`${name} ${sub}`) ?? flags.get(name);
      if (!own || /[\s\0]/.test(name)) return 'the server does not have it';
      const isData =
        (own.includes('readonly') || own.includes('write')) &&
        !own.includes('admin') &&
        !REACHES_FURTHER.test(name);
      return (
        refuseEverywhere(call) ??
        (isData || HARMLESS.test(`${name} ${sub}`)
          ? undefined
          : 'only commands for keys are sent to a server given by URL')
      );
    },
    async use(task) {
      await withConnection(address, requireEmpty);
      await task(address);
      await withConnection(address, async (connection) => {
        for (const database of await databasesInUse(connection)) {
          await connection.send(['SELECT', database]);
          await connection.send(['FLUSHDB']);
        }
      });
    },
    close: () => Promise.resolve(),
  };
}

async function requireEmpty(connection: Connection): Promise<void> {
  const [database] = await databasesInUse(connection);
  if (database === undefined) return;
  throw serverError(
    connection.address,
    `Database ${database} holds keys, and examples run only on an empty server. They were not touched.`,
    'Start an empty server for the examples.',
  );
}

/** Asks in two ways, since relatives of Redis differ in which they answer truly. */
async function databasesInUse({ send, address }: Connection): Promise<string[]> {
  const info = await send(['INFO', 'keyspace']);
  const found = new Set(
    [...(Buffer.isBuffer(info) ? info.toString() : '').matchAll(/^db(\d+):keys=[1-9]/gm)].map(
      ([, database = '']) => database,
    ),
  );
  for (let database = 0; database < DATABASES || !Buffer.isBuffer(info); database++) {
    const selected = await send(['SELECT', String(database)]);
    const isPastTheLast =
      selected instanceof Error && (Buffer.isBuffer(info) || !selected.message.startsWith('NO'));
    if (database > 0 && isPastTheLast) break;
    const size = database > 0 && selected instanceof Error ? selected : await send(['DBSIZE']);
    if (typeof size !== 'string' || database > 4096)
      throw serverError(
        address,
        `The server does not say whether it is empty: ${size instanceof Error ? size.message : 'DBSIZE gave no number'}`,
        hintFor(size),
      );
    if (size !== '0') found.add(String(database));
  }
  return [...found];
}
