import { declarationOf } from '../../analysis/compatibility.ts';
import type { Settings } from '../../config/settings.ts';
import { serverLayer } from '../../dialects/spellings/command-docs.ts';
import type { Layer } from '../../dialects/layer.ts';
import { mergeLayers } from '../../dialects/merge/merge.ts';
import type { Command } from '../../model/command.ts';
import type { ServerRecord } from '../../model/compatibility.ts';
import { CmdrefError, usageError } from '../../model/diagnostic.ts';
import { hintFor } from '../../server/connection.ts';
import { findServer, type OpenServer, openServer, type ServerTarget } from '../../server/open-server.ts';
import type { Sandbox } from '../../server/sandbox.ts';
import { didYouMean } from '../../text/near-match.ts';
import type { Run } from '../run.ts';

/** `--server`: a server's own account of its commands. */
export async function readServer(
  text: string,
  servers: Settings['servers'],
  earlier: Layer[],
): Promise<Layer> {
  const server = await openServer(findServer(text, servers), { asksProduct: false });
  await server.close();
  const { info, docs } = server.catalog;
  if (!(docs instanceof Error)) return serverLayer(server.label, info, docs, earlier);
  const hint = docs.message.startsWith('NOPERM')
    ? hintFor(docs)
    : 'COMMAND DOCS came with Redis 7.0. To compare this server with a reference, use --against.';
  const message = `The server does not answer COMMAND DOCS, so it cannot be a source: ${docs.message}`;
  throw new CmdrefError({ id: 'server', file: server.label, message, hint });
}

/** A server of `--against`, or the baseline, with what it declares. */
export interface AskedServer extends Pick<ServerRecord, 'name' | 'product' | 'declared'> {
  isBaseline: boolean;
  /** cmdref started it. */
  isOwn: boolean;
  /** The same sandbox at each call. `close` closes it too. */
  sandbox: (commands: Command[]) => Promise<Sandbox>;
  close: () => Promise<void>;
}

/**
 * `--against`: what each server says of itself, the baseline first. Only COMMAND and INFO are sent.
 * Those that cmdref starts run until the caller closes them.
 */
export async function askServers({ settings, stage }: Run): Promise<AskedServer[]> {
  const targets = targetsOf(settings);
  requireDistinct(targets.map(shortNameOf));
  const servers: AskedServer[] = [];
  const opened: OpenServer[] = [];
  try {
    for (const target of targets) {
      stage(`${'launch' in target ? 'Starting' : 'Asking'} ${shortNameOf(target)}`);
      const server = await openServer(target);
      opened.push(server);
      const { product, sandbox, close } = server;
      // A file that is committed tells no address.
      const fallback = settings.recordsServers ? (product ?? 'Server') : shortNameOf(target);
      const isBaseline = target.name !== undefined && target.name === settings.baseline;
      const declared = declarationsOf(server);
      const isOwn = 'launch' in target;
      servers.push({ name: target.name ?? fallback, product, declared, isBaseline, isOwn, sandbox, close });
    }
    requireDistinct(servers.map(({ name }) => name));
    return servers;
  } catch (error) {
    await Promise.all(opened.map(({ close }) => close()));
    throw error;
  }
}

function targetsOf({ against, baseline, servers }: Settings): ServerTarget[] {
  const given = against.map((text): ServerTarget => {
    const [, name, server = text] = /^([^=:/]+)=(.*)$/s.exec(text) ?? [];
    const target = findServer(server, servers);
    return { ...target, name: name?.trim() ?? target.name };
  });
  if (baseline === undefined) return given;
  const others = given.filter(({ name }) => name !== baseline);
  if (others.length < given.length) return [...given.filter(({ name }) => name === baseline), ...others];
  if (Object.hasOwn(servers, baseline)) return [findServer(baseline, servers), ...others];
  throw usageError(
    `The baseline "${baseline}" is not one of the servers.`,
    didYouMean(baseline, Object.keys(servers)) ?? `Add it to "servers", or give --against ${baseline}=URL.`,
  );
}

function shortNameOf(target: ServerTarget): string {
  return target.name ?? ('address' in target ? target.address.shortName : 'Server');
}

function declarationsOf({ label, catalog: { info, docs } }: OpenServer): ServerRecord['declared'] {
  const layer = serverLayer(label, info, docs instanceof Error ? [] : docs);
  // An entry that is no valid command is not ours to mend, and is left out of the comparison.
  return mergeLayers([layer], () => undefined).commands.map(declarationOf);
}

function requireDistinct(names: string[]): void {
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined)
    throw usageError(`Two servers are called "${repeated}".`, 'Name each one: --against NAME=URL.');
}
