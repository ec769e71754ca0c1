import { randomBytes } from 'node:crypto';
import { CmdrefError } from '../model/diagnostic.ts';
import type { Address } from './address.ts';
import { fetchCatalog, fetchProduct } from './catalog.ts';
import { withConnection } from './connection.ts';
import { hintsIn } from './hints.ts';
import { refuseEverywhere, type Sandbox } from './sandbox.ts';
import { type ServerProcess, startServer } from './server-process.ts';
import KNOWN from './guard/known-commands.json' with { type: 'json' };

const BOUNDS = ['--maxmemory', '256mb', '--client-output-buffer-limit', 'normal', '16mb', '0', '0'];

/**
 * `@admin` holds all that writes files, loads modules, reconfigures, replicates or stops the server;
 * MIGRATE connects elsewhere. The server enforces an ACL inside scripts too.
 */
const EXAMPLE_RULES = KNOWN.exampleRules.split(' ');

/** A throwaway server. Examples are its default user, so no AUTH or RESET can gain them anything. */
export async function ownSandbox(binary: string | true): Promise<Sandbox> {
  let running: Awaited<ReturnType<typeof startConfined>> | undefined = await startConfined(binary);
  const close = async (): Promise<void> => {
    await running?.server.stop();
    running = undefined;
  };
  return {
    product: running.product,
    isOwn: true,
    hints: hintsIn(await withConnection(running.keeper, fetchCatalog)),
    refuse: refuseEverywhere,
    async use(task) {
      const { server, keeper } = (running ??= await startConfined(binary));
      // A script that never ends cannot always be killed, so a stuck server is replaced.
      if ((await task(server.address)).stuck) return close();
      await withConnection(keeper, async ({ send }) => {
        for (const call of ['FLUSHALL', 'SCRIPT FLUSH', 'FUNCTION FLUSH']) await send(call.split(' '));
      });
    },
    close,
  };
}

async function startConfined(
  binary: string | true,
): Promise<{ server: ServerProcess; keeper: Address; product: string }> {
  const server = await startServer(binary, BOUNDS);
  const keeper = { ...server.address, username: 'cmdref', password: randomBytes(16).toString('hex') };
  try {
    const product = await withConnection(server.address, async (connection) => {
      for (const rules of [
        [keeper.username, 'on', `>${keeper.password}`, '~*', '+@all'],
        ['default', ...EXAMPLE_RULES],
      ]) {
        if ((await connection.send(['ACL', 'SETUSER', ...rules])) === 'OK') continue;
        const hint = 'Use Redis 6 or later, or Valkey.';
        throw new CmdrefError({
          id: 'server',
          file: binary === true ? '' : binary,
          message: 'The server has no ACL, so examples cannot be confined.',
          hint,
        });
      }
      return fetchProduct(connection);
    });
    return { server, keeper, product: product ?? 'a server' };
  } catch (error) {
    await server.stop();
    throw error;
  }
}
