import { accessSync, constants, existsSync, mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CmdrefError, messageOf } from '../model/diagnostic.ts';
import { printable } from '../text/escape.ts';
import type { Address } from './address.ts';
import { withConnection } from './connection.ts';
import { freePort, listenerOn, LOOPBACK } from './ports.ts';
import { watch, type Watched } from './watchdog.ts';

const SOCKET = 'server.sock';
const STARTUP_MS = 20_000;
const POLL_MS = 15;
const LONGEST_SOCKET_PATH = 100;
const SHOWN_LINES = 8;

/** A command from the config file's `servers`. Its words may hold `{port}` and `{dir}`. */
interface StartCommand {
  name: string;
  command: string[];
}

/** What to start: a command, a binary that takes redis-server's options, or `true` for one on PATH. */
export type Launch = StartCommand | string | true;

export interface ServerProcess {
  address: Address;
  stop: () => Promise<void>;
}

/** Starts a server in a temporary folder of its own, and waits until it answers. */
export function startServer(launch: Launch): Promise<ServerProcess> {
  return typeof launch === 'object' ? startCommand(launch) : startBinary(launch);
}

async function startCommand({ name, command }: StartCommand): Promise<ServerProcess> {
  const [written = '', ...words] = command;
  const program = findProgram([written]);
  if (program === undefined)
    throw failure(name, `There is no program ${written}.`, `Install it, or correct servers.${name}.start.`);
  const port = await freePort();
  const folder = newFolder();
  const fill = (word: string): string =>
    word.replace(/\{port\}|\{dir\}/g, (mark) => (mark === '{dir}' ? folder : String(port)));
  const watched = watch([program, ...words.map(fill)], folder);
  const isListening = async (): Promise<boolean> => {
    const listener = await listenerOn(port, watched.processes);
    if (listener === 'another') throw new Error('a process that cmdref did not start listens on its port');
    return listener === 'ours';
  };
  const address = { name, shortName: name, socket: { host: LOOPBACK, port } };
  const hint = `Check servers.${name}.start. It runs with no shell, and must listen on ${LOOPBACK} at {port}.`;
  return whenReady(watched, address, isListening, hint);
}

/** With no port and no persistence. */
async function startBinary(binary: string | true): Promise<ServerProcess> {
  const names = binary === true ? ['valkey-server', 'redis-server'] : [binary];
  const program = findProgram(names);
  if (program === undefined) {
    const hint = 'Install Valkey or Redis, or name a server. --run-examples also takes a binary or a URL.';
    throw failure('', `There is no program ${names.join(' or ')} to run the examples on.`, hint);
  }
  const folder = newFolder();
  // The server knows its socket by the bare name, so that no reply tells the temporary path.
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
  ];
  const path = join(folder, SOCKET);
  const address = { name: program, shortName: SOCKET, socket: { path } };
  const hint =
    'If it takes other options than redis-server, give its command under "servers" in the config file.';
  return whenReady(watch([program, ...options], folder), address, () => existsSync(path), hint);
}

async function whenReady(
  watched: Watched,
  address: Address,
  isListening: () => boolean | Promise<boolean>,
  hint: string,
): Promise<ServerProcess> {
  try {
    for (const deadline = Date.now() + STARTUP_MS; Date.now() < deadline; await sleep(POLL_MS)) {
      if ((await isListening()) && (await answers(address))) return { address, stop: watched.stop };
      const status = watched.exitStatus();
      // A server that makes itself a daemon exits with 0, and lives on in a fork.
      const isOver = status === 0 ? (await watched.processes()).length === 0 : status !== undefined;
      if (isOver) throw new Error(`it exited with status ${status}`);
    }
    throw new Error(`it did not answer in ${STARTUP_MS / 1000} s`);
  } catch (error) {
    await watched.stop();
    const lines = watched
      .output()
      .split(/[\r\n]+/)
      .filter((line) => line.trim() !== '');
    const output = lines.length > 0 ? ` Its output ends:\n${lines.slice(-SHOWN_LINES).join('\n')}` : '';
    throw failure(address.name, `The server did not start: ${messageOf(error)}.${printable(output)}`, hint);
  }
}

async function answers(address: Address): Promise<boolean> {
  const reply = await withConnection(address, ({ send }) => send(['PING'])).catch(() => undefined);
  const isLoading = reply instanceof Error && reply.message.startsWith('LOADING');
  return reply !== undefined && !isLoading;
}

function newFolder(): string {
  const parent = resolve(tmpdir());
  return mkdtempSync(join(parent.length + 25 > LONGEST_SOCKET_PATH ? '/tmp' : parent, 'cmdref-'));
}

function failure(file: string, message: string, hint: string): CmdrefError {
  return new CmdrefError({ id: 'server', file, message, hint });
}

/** The absolute path of the first that exists. */
function findProgram(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) =>
      name.includes('/') ? [resolve(name)] : folders.map((folder) => resolve(folder, name)),
    )
    .find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
