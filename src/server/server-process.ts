import { spawn } from 'node:child_process';
import { accessSync, constants, existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CmdrefError } from '../model/diagnostic.ts';
import { type Address, parseAddress } from './address.ts';

const SOCKET = 'server.sock';
const STARTUP_MS = 10_000;
const LONGEST_SOCKET_PATH = 100;

/**
 * The shell holds a pipe from cmdref. However cmdref ends, even by SIGKILL, the pipe closes, and the
 * shell ends the server and removes its folder.
 */
const WATCHDOG = `folder=$1; shift; exec 3<&0; ulimit -c 0
"$@" 3<&- & server=$!
(read -r _ <&3; kill -9 "$server") >/dev/null 2>&1 &
wait "$server" 2>/dev/null; rm -rf "$folder"; kill -9 0`;

export interface ServerProcess {
  address: Address;
  stop: () => Promise<void>;
}

/** Starts a server with no port and no persistence, in a temporary folder of its own. */
export async function startServer(binary: string | true, settings: string[] = []): Promise<ServerProcess> {
  const program = findProgram(binary);
  const folder = mkdtempSync(join(tmpdir().length + 25 > LONGEST_SOCKET_PATH ? '/tmp' : tmpdir(), 'cmdref-'));
  // The server knows its socket by the bare name, so that no reply tells the temporary path.
  const socket = join(folder, SOCKET);
  const options = [
    '--port',
    '0',
    '--unixsocket',
    SOCKET,
    '--dir',
    folder,
    '--save',
    '',
    '--appendonly',
    'no',
    ...settings,
  ];
  const shell = spawn('sh', ['-c', WATCHDOG, 'sh', folder, program, ...options], {
    cwd: folder,
    detached: true,
    // Newer servers exit if the locale is not installed, and a locale would change how SORT orders.
    env: { ...process.env, LC_ALL: 'C' },
  });
  let log = '';
  for (const stream of [shell.stdout, shell.stderr])
    stream.on('data', (chunk: Buffer) => (log = (log + chunk.toString()).slice(-2000)));
  let ended = false;
  const exit = new Promise<void>((resolve) =>
    shell.on('close', () => resolve()).on('error', () => resolve()),
  ).then(() => (ended = true));
  const stop = async (): Promise<void> => {
    shell.stdin.destroy();
    await exit;
    rmSync(folder, { recursive: true, force: true });
  };

  for (const deadline = Date.now() + STARTUP_MS; !ended && Date.now() < deadline; await sleep(10)) {
    // The socket's file appears just before the server listens on it.
    if (existsSync(socket))
      return sleep(10, { address: parseAddress(socket.replaceAll('%', '%25').replaceAll('@', '%40')), stop });
  }
  await stop();
  throw new CmdrefError({
    id: 'server',
    file: program,
    message: `The server did not start. ${log.trim().split('\n').slice(-2).join(' ')}`.trim(),
    hint: 'If it takes other options than redis-server, start it yourself and give its URL to --run-examples.',
  });
}

function findProgram(binary: string | true): string {
  const names = binary === true ? ['valkey-server', 'redis-server'] : [binary];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const found = names
    .flatMap((name) => (name.includes('/') ? [name] : folders.map((folder) => join(folder, name))))
    .find(isProgram);
  if (found !== undefined) return found;
  const hint = 'Install Valkey or Redis, or give --run-examples a binary or the URL of an empty server.';
  throw new CmdrefError({
    id: 'server',
    file: '',
    message: `There is no program ${names.join(' or ')} to run the examples on.`,
    hint,
  });
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
