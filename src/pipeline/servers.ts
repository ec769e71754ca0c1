import { declarationOf } from '../analysis/compatibility.ts';
import { serverLayer } from '../dialects/spellings/command-docs.ts';
import type { Layer } from '../dialects/layer.ts';
import { mergeLayers } from '../dialects/merge/merge.ts';
import type { ServerRecord } from '../model/compatibility.ts';
import { usageError } from '../model/diagnostic.ts';
import { type Address, parseAddress } from '../server/address.ts';
import { fetchCatalog, fetchProduct } from '../server/catalog.ts';
import { hintFor, serverError, withConnection } from '../server/connection.ts';
import type { Run } from './run.ts';

/** `--server`: a running server's own account of its commands. */
export async function readServer(url: string, earlier: Layer[]): Promise<Layer> {
  const address = parseAddress(url);
  const { info, docs } = await withConnection(address, fetchCatalog);
  if (!(docs instanceof Error)) return serverLayer(address.name, info, docs, earlier);
  const hint = docs.message.startsWith('NOPERM')
    ? hintFor(docs)
    : 'COMMAND DOCS came with Redis 7.0. To compare this server with a reference, use --against.';
  throw serverError(
    address,
    `The server does not answer COMMAND DOCS, so it cannot be a source: ${docs.message}`,
    hint,
  );
}

/** A server of `--against`, with what it declares. */
export interface AskedServer extends ServerRecord {
  address: Address;
}

/** `--against`: what each server says of itself. Only COMMAND and INFO are sent. */
export async function askServers({ settings, stage }: Run): Promise<AskedServer[]> {
  const given = settings.against.map((text) => {
    const [, name, url = text] = /^([^=:/]+)=(.*)$/s.exec(text) ?? [];
    return { name: name?.trim(), address: parseAddress(url) };
  });
  requireDistinct(given.map(({ name, address }) => name ?? address.shortName));

  const servers: AskedServer[] = [];
  for (const { name, address } of given) {
    stage(`Asking ${name ?? address.shortName}`);
    const [{ info, docs }, product] = await withConnection(
      address,
      async (connection) => [await fetchCatalog(connection), await fetchProduct(connection)] as const,
    );
    // An entry that is no valid command is not ours to mend, and is left out of the comparison.
    const { commands } = mergeLayers(
      [serverLayer(address.name, info, docs instanceof Error ? [] : docs)],
      () => undefined,
    );
    // A file that is committed tells no address.
    const fallback = settings.recordsServers ? (product ?? 'Server') : address.shortName;
    servers.push({ name: name ?? fallback, product, declared: commands.map(declarationOf), address });
  }
  requireDistinct(servers.map(({ name }) => name));
  return servers;
}

function requireDistinct(names: string[]): void {
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined)
    throw usageError(`Two servers are called "${repeated}".`, 'Name each one: --against NAME=URL.');
}
