import type { Command } from '../model/command.ts';
import type { Address } from './address.ts';
import { fetchCatalog, fetchProduct } from './catalog.ts';
import { withConnection } from './connection.ts';
import { cleanUp } from './guard/clean-up.ts';
import { countConnectionsEver, requireAlone } from './guard/clients.ts';
import { confirmEmpty, countDatabases, requireEmpty } from './guard/emptiness.ts';
import { canRemoveIndexes } from './guard/indexes.ts';
import { ledgerMaker } from './guard/ledger.ts';
import { createScreen } from './guard/screen.ts';
import { hintsIn } from './hints.ts';
import type { Sandbox } from './sandbox.ts';

/**
 * A server that someone else started. Its users are not ours to change, so it must be proven empty and
 * unused, and calls are screened here. `commands` are the reference's, which may vouch for a vendor's own.
 */
export function borrowedSandbox(address: Address, commands: Command[] = []): Promise<Sandbox> {
  return withConnection(address, async (first): Promise<Sandbox> => {
    const selectable = await countDatabases(first);
    await requireEmpty(first, selectable);
    await requireAlone(first);
    const catalog = await fetchCatalog(first);
    const databases = await confirmEmpty(first, selectable);
    const allowsIndexes = await canRemoveIndexes(first);
    const newLedger = ledgerMaker(catalog.info);
    return {
      product: (await fetchProduct(first)) ?? 'a server',
      isOwn: false,
      hints: hintsIn(catalog),
      refuse: createScreen(catalog.info, commands, { databases: selectable, allowsIndexes }),
      async use(task) {
        const before = await withConnection(address, async (connection) => {
          const count = await countConnectionsEver(connection);
          await requireAlone(connection);
          await requireEmpty(connection, databases);
          return count;
        });
        const ledger = newLedger();
        try {
          await task({ ...address, observer: ledger });
        } finally {
          await withConnection(address, async (connection) => {
            const after = await countConnectionsEver(connection);
            // The task's connections, and this one.
            const ours = ledger.connections() + 1;
            const hadVisitors = before !== undefined && after !== undefined && after - before > ours;
            await cleanUp(connection, databases, ledger, hadVisitors);
          });
        }
      },
      close: () => Promise.resolve(),
    };
  });
}
