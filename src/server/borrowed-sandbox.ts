import type { Command } from '../model/command.ts';
import type { Address } from './address.ts';
import { fetchCatalog, fetchProduct } from './catalog.ts';
import { withConnection } from './connection.ts';
import { confirmEmpty, countDatabases, empty, requireEmpty } from './guard/emptiness.ts';
import { createScreen } from './guard/screen.ts';
import { hintsIn } from './hints.ts';
import type { Sandbox } from './sandbox.ts';

/**
 * A server that someone else started. Its users are not ours to change, so it must be proven empty,
 * and calls are screened here. `commands` are the reference's, which may vouch for a vendor's own.
 */
export function borrowedSandbox(address: Address, commands: Command[] = []): Promise<Sandbox> {
  return withConnection(address, async (first): Promise<Sandbox> => {
    const databases = await countDatabases(first);
    await requireEmpty(first, databases);
    const catalog = await fetchCatalog(first);
    await confirmEmpty(first, databases);
    return {
      product: (await fetchProduct(first)) ?? 'a server',
      isOwn: false,
      hints: hintsIn(catalog),
      refuse: createScreen(catalog.info, commands, databases),
      async use(task) {
        await withConnection(address, (connection) => requireEmpty(connection, databases));
        try {
          await task(address);
        } finally {
          await withConnection(address, (connection) => empty(connection, databases));
        }
      },
      close: () => Promise.resolve(),
    };
  });
}
