import { randomBytes } from 'node:crypto';
import type { Command } from '../model/command.ts';
import type { Address } from './address.ts';
import { type Catalog, fetchCatalog, fetchProduct } from './catalog.ts';
import { type Connection, withConnection } from './connection.ts';
import { countDatabases, requireEmpty } from './guard/emptiness.ts';
import { dropIndex, listIndexes } from './guard/indexes.ts';
import KNOWN from './guard/known-commands.json' with { type: 'json' };
import { createScreen } from './guard/screen.ts';
import { hintsIn } from './hints.ts';
import { refuseEverywhere, type Sandbox } from './sandbox.ts';
import { type Launch, type ServerProcess, startServer } from './server-process.ts';

/** No example may use up the machine's memory, and emptying the server writes no file. */
const SETTINGS = { maxmemory: '256mb', 'client-output-buffer-limit': 'normal 16mb 0 0', save: '' };

const FLUSHES = ['FLUSHALL', 'SCRIPT FLUSH', 'FUNCTION FLUSH'];
/** On RocksDB each FLUSHALL leaves a mark that slows every later call, until the marks are written out. */
const FLUSHES_BEFORE_SETTLING = 50;

/**
 * `@admin` holds all that writes files, loads modules, reconfigures, replicates or stops the server;
 * MIGRATE connects elsewhere. The server enforces an ACL inside scripts too.
 */
const EXAMPLE_RULES = KNOWN.exampleRules.split(' ');

interface Prepared {
  server: ServerProcess;
  /** Logs in as the user who may empty the server. */
  keeper: Address;
  isConfined: boolean;
  product: string | undefined;
  catalog: Catalog;
}

/**
 * A throwaway server. Its ACL confines the calls, and if it has none they are screened.
 * `started` is a process of this launch that runs already, and is taken over.
 */
export async function ownSandbox(
  launch: Launch,
  commands: Command[] = [],
  started?: ServerProcess,
): Promise<Sandbox> {
  let running: Prepared | undefined = await prepare(started ?? (await startServer(launch)));
  const { product = 'a server', catalog, isConfined } = running;
  let isClosed = false;
  const stop = async (): Promise<void> => {
    await running?.server.stop();
    running = undefined;
  };
  const hints = hintsIn(catalog);
  const settling = KNOWN.settleAfterFlushes.filter((name) => hints.has(name));
  let uses = 0;
  return {
    product,
    isOwn: true,
    hints,
    refuse: isConfined ? refuseEverywhere : createScreen(catalog.info, commands),
    async use(task) {
      if (!isClosed) running ??= await prepare(await startServer(launch));
      let isReusable = false;
      try {
        // When one server fails, all are closed while the work on the others goes on.
        if (isClosed || !running) throw new Error('The sandbox is closed.');
        const { server, keeper } = running;
        const { stuck } = await task(server.address);
        const calls = ++uses % FLUSHES_BEFORE_SETTLING === 0 ? [...FLUSHES, ...settling] : FLUSHES;
        isReusable = !stuck && (await withConnection(keeper, (one) => empty(one, calls)).catch(() => false));
      } finally {
        // One that is stuck in a script, has crashed or cannot be emptied is replaced.
        if (!isReusable) await stop();
      }
    },
    close() {
      isClosed = true;
      return stop();
    },
  };
}

async function prepare(server: ServerProcess): Promise<Prepared> {
  try {
    return await withConnection(server.address, async (connection) => {
      const catalog = await fetchCatalog(connection);
      const product = await fetchProduct(connection);
      await requireNoData(connection);
      // Not every server has these settings.
      for (const setting of Object.entries(SETTINGS)) await connection.send(['CONFIG', 'SET', ...setting]);
      const keeper = await confine(connection);
      return { server, catalog, product, keeper: keeper ?? server.address, isConfined: keeper !== undefined };
    });
  } catch (error) {
    await server.stop();
    throw error;
  }
}

/** A command may name a folder of real data in place of `{dir}`, and that must not be flushed. */
async function requireNoData(connection: Connection): Promise<void> {
  await requireEmpty(connection, await countDatabases(connection));
}

/**
 * Confines the default user, so that no AUTH or RESET can gain an example anything.
 * Gives the address of a user who is not confined, or nothing if the server has no ACL that holds.
 */
async function confine({ send, address }: Connection): Promise<Address | undefined> {
  const [username, password] = ['cmdref', randomBytes(16).toString('hex')];
  for (const rules of [
    [username, 'on', `>${password}`, '~*', '+@all'],
    ['default', ...EXAMPLE_RULES],
  ]) {
    if ((await send(['ACL', 'SETUSER', ...rules])) !== 'OK') return undefined;
  }
  const attempt = await send(['ACL', 'USERS']);
  const holds = attempt instanceof Error && attempt.message.startsWith('NOPERM');
  return holds ? { ...address, username, password } : undefined;
}

/** Says whether it worked, which the first of the calls decides. Indexes are dropped by name, since FLUSHALL keeps them on Kvrocks. */
async function empty(connection: Connection, calls: string[]): Promise<boolean> {
  const [[flushed], indexes = []] = await Promise.all([
    Promise.all(calls.map((call) => connection.send(call.split(' ')))),
    listIndexes(connection),
  ]);
  const dropped = await Promise.all(indexes.map((index) => dropIndex(connection, index)));
  return ![flushed, ...dropped].some((reply) => reply instanceof Error);
}
