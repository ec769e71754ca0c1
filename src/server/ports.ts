import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

const SOCKET_TABLES = ['/proc/net/tcp', '/proc/net/tcp6'];
const LISTENING = '0A';

/** A port that is free now. Another program may still take it first. */
export async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((resolve, reject) => server.on('error', reject).listen(0, LOOPBACK, resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/**
 * Who listens on a port, by the system's account, so that nothing is sent to a stranger.
 * Several programs can share a port, so it is `ours` only if every listener is one of our processes.
 */
export async function listenerOn(
  port: number,
  ourProcesses: () => Promise<number[]>,
): Promise<'nobody' | 'ours' | 'another'> {
  const hasTables = SOCKET_TABLES.some((table) => existsSync(table));
  const listeners = hasTables ? listeningSockets(port) : listeningProcesses(port);
  if (listeners.length === 0) return 'nobody';
  const processes = await ourProcesses();
  const ours = new Set(hasTables ? processes.flatMap(openFilesOf) : processes.map(String));
  return listeners.every((listener) => ours.has(listener)) ? 'ours' : 'another';
}

/** Linux: each socket as a process's list of open files names it, such as `socket:[4711]`. */
function listeningSockets(port: number): string[] {
  const rows = SOCKET_TABLES.flatMap((table) => unlessGone(() => readFileSync(table, 'utf8').split('\n')));
  return rows.flatMap((row) => {
    const [, local = '', , state, , , , , , inode] = row.trim().split(/\s+/);
    const isOnPort = parseInt(local.split(':')[1] ?? '', 16) === port;
    return isOnPort && state === LISTENING ? [`socket:[${inode}]`] : [];
  });
}

function openFilesOf(id: number): string[] {
  const folder = `/proc/${id}/fd`;
  return unlessGone(() => readdirSync(folder)).flatMap((descriptor) =>
    unlessGone(() => [readlinkSync(`${folder}/${descriptor}`)]),
  );
}

/** Other systems: the ids of the processes. */
function listeningProcesses(port: number): string[] {
  const { stdout, error } = spawnSync('lsof', ['-t', `-iTCP:${port}`, '-sTCP:LISTEN'], { encoding: 'utf8' });
  if (error) throw new Error(`lsof is needed to tell who listens on its port: ${error.message}`);
  return stdout.split('\n').filter(Boolean);
}

function unlessGone(read: () => string[]): string[] {
  try {
    return read();
  } catch {
    return [];
  }
}
