import { statSync } from 'node:fs';
import type { Command } from '../model/command.ts';
import { usageError } from '../model/diagnostic.ts';
import { didYouMean } from '../text/near-match.ts';
import { type Address, parseAddress } from './address.ts';
import { borrowedSandbox } from './borrowed-sandbox.ts';
import { type Catalog, fetchCatalog, fetchProduct } from './catalog.ts';
import { withConnection } from './connection.ts';
import { ownSandbox } from './own-sandbox.ts';
import type { Sandbox } from './sandbox.ts';
import { type Launch, type ServerProcess, startServer } from './server-process.ts';

/** The config file's `servers`, by name. */
type NamedServers = Record<string, { command?: string[]; url?: string }>;

/** A server that runs already, or one to start. `name` is its key in `servers`. */
export type ServerTarget = { name?: string } & ({ address: Address } | { launch: Launch });

/** A server with what it declares. Until its sandbox is asked for, it has had only COMMAND and INFO. */
export interface OpenServer {
  /** For messages: its name in `servers`, or else its address. */
  label: string;
  product: string | undefined;
  catalog: Catalog;
  /** The same sandbox at each call. `commands` are the reference's, which may vouch for a vendor's own. */
  sandbox: (commands: Command[]) => Promise<Sandbox>;
  /** Stops it, if cmdref started it. */
  close: () => Promise<void>;
}

/** A word with no dot, colon or slash, which is likelier a mistyped name than a host. */
const BARE_WORD = /^[^.:/]+$/;

/** Reads a name from `servers`, or an address. */
export function findServer(text: string, servers: NamedServers): ServerTarget {
  const { command, url } = (Object.hasOwn(servers, text) ? servers[text] : undefined) ?? {};
  if (command) return { name: text, launch: { name: text, command } };
  if (url !== undefined) return { name: text, address: parseAddress(url) };
  const names = Object.keys(servers);
  if (names.length > 0 && BARE_WORD.test(text) && text !== 'localhost') {
    const hint = `The servers are ${names.join(', ')}. For a host, write redis://HOST.`;
    throw usageError(`No server is called "${text}".`, didYouMean(text, names) ?? hint);
  }
  return { address: parseAddress(text) };
}

/** As `findServer`, but other text is a binary that takes redis-server's options, and `true` one on PATH. */
export function findServerOrBinary(text: string | true, servers: NamedServers): ServerTarget {
  if (text === true) return { launch: true };
  const isAddress = text.includes('://') || statSync(text, { throwIfNoEntry: false })?.isSocket();
  return isAddress || Object.hasOwn(servers, text) ? findServer(text, servers) : { launch: text };
}

/** Starts the server if it is ours to start, and asks what it is. The caller must close it. */
export async function openServer(target: ServerTarget, { asksProduct = true } = {}): Promise<OpenServer> {
  let started: ServerProcess | undefined;
  let sandbox: Promise<Sandbox> | undefined;
  const close = async (): Promise<void> => {
    await (await sandbox?.catch(() => undefined))?.close();
    await started?.stop();
  };
  const { address } = 'launch' in target ? (started = await startServer(target.launch)) : target;
  const makeSandbox = (commands: Command[]): Promise<Sandbox> =>
    'launch' in target ? ownSandbox(target.launch, commands, started) : borrowedSandbox(address, commands);
  try {
    return await withConnection(address, async (connection) => ({
      label: target.name ?? address.name,
      catalog: await fetchCatalog(connection),
      product: asksProduct ? await fetchProduct(connection) : undefined,
      sandbox: (commands) => (sandbox ??= makeSandbox(commands)),
      close,
    }));
  } catch (error) {
    await close();
    throw error;
  }
}

/** For a caller that wants only the sandbox. Closing that stops the server. */
export function openSandbox(target: ServerTarget, commands: Command[]): Promise<Sandbox> {
  return 'launch' in target ? ownSandbox(target.launch, commands) : borrowedSandbox(target.address, commands);
}
