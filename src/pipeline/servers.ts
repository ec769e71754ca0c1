import { compareWithServer } from '../analysis/compatibility.ts';
import { serverLayer } from '../dialects/spellings/command-docs.ts';
import type { Layer } from '../dialects/layer.ts';
import { mergeLayers } from '../dialects/merge/merge.ts';
import type { Compatibility } from '../model/compatibility.ts';
import { usageError } from '../model/diagnostic.ts';
import type { Reference } from '../model/reference.ts';
import { parseAddress } from '../server/address.ts';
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

/** `--against`: how each server compares with the reference. */
export async function compareServers(
  { settings, stage }: Run,
  reference: Reference,
): Promise<Compatibility[]> {
  const servers = settings.against.map((given) => {
    const [, name, url = given] = /^([^=:/]+)=(.*)$/s.exec(given) ?? [];
    const address = parseAddress(url);
    return { name: name?.trim() ?? address.shortName, address };
  });
  const repeated = servers.find(
    ({ name }, index) => servers.findIndex((other) => other.name === name) !== index,
  );
  if (repeated)
    throw usageError(`Two servers are called "${repeated.name}".`, 'Name each one: --against NAME=URL.');

  const results: Compatibility[] = [];
  for (const { name, address } of servers) {
    stage(`Asking ${name}`);
    const [{ info, docs }, product] = await withConnection(
      address,
      async (connection) => [await fetchCatalog(connection), await fetchProduct(connection)] as const,
    );
    // An entry that is no valid command is not ours to mend, and is left out of the comparison.
    const { commands } = mergeLayers(
      [serverLayer(address.name, info, docs instanceof Error ? [] : docs)],
      () => undefined,
    );
    results.push({ name, product, ...compareWithServer(reference, commands) });
  }
  return results;
}
