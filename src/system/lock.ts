import { randomUUID } from 'node:crypto';
import { linkSync, readFileSync, rmSync, statSync, utimes, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CmdrefError, codeOf } from '../model/diagnostic.ts';
import { makeFolder } from './paths.ts';

const PATIENCE_MS = 10 * 60 * 1000;
const HEARTBEAT_MS = 2000;
const SILENCE_MS = 30_000;
/** A live process may be too busy for its heartbeat, but not for this long. Its id is then another's. */
const LONG_SILENCE_MS = 5 * 60 * 1000;
/** A shorter wait is over before anyone wonders. */
const NOTICEABLE_MS = 500;
const held = new Set<string>();

let announceWait: ((file: string) => void) | undefined;

/** Sets who is told, once for each wait, that another run holds a lock. */
export function onLockWait(listener: (file: string) => void): void {
  announceWait = listener;
}

process.on('exit', () => held.forEach((file) => rmSync(file, { force: true })));

/** Runs a task while no other run holds `file`. The lock of a run that died is taken over. */
export async function withLock<T>(file: string, task: () => Promise<T>): Promise<T> {
  const start = Date.now();
  let isAnnounced = false;
  while (held.has(file) || !tryLock(file)) {
    const waited = Date.now() - start;
    if (waited > NOTICEABLE_MS && !isAnnounced) {
      isAnnounced = true;
      announceWait?.(file);
    }
    if (waited > PATIENCE_MS) {
      throw new CmdrefError({
        id: 'output',
        file,
        message: 'Another run of cmdref has held this lock for ten minutes.',
        hint: 'If none is running, delete the file.',
      });
    }
    await sleep(25);
  }
  held.add(file);
  const heartbeat = setInterval(() => utimes(file, new Date(), new Date(), () => undefined), HEARTBEAT_MS);
  try {
    return await task();
  } finally {
    clearInterval(heartbeat);
    held.delete(file);
    rmSync(file, { force: true });
  }
}

function tryLock(file: string): boolean {
  // Linking a finished file means that no one ever reads a lock with no owner in it.
  const draft = `${file}.${randomUUID()}`;
  // Made on each try, since the last holder may have removed it.
  makeFolder(dirname(file));
  try {
    writeFileSync(draft, `${process.pid} ${hostname()}`);
    return tryLink(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

function tryLink(draft: string, file: string): boolean {
  try {
    linkSync(draft, file);
    return true;
  } catch (error) {
    // Some mounted file systems have no hard links; there, runs go unguarded rather than not at all.
    if (codeOf(error) !== 'EEXIST') return true;
    if (isAbandoned(file)) rmSync(file, { force: true });
    return false;
  }
}

function isAbandoned(file: string): boolean {
  try {
    const [pid, host] = readFileSync(file, 'utf8').split(' ');
    const silence = Math.abs(Date.now() - statSync(file).mtimeMs);
    if (silence > LONG_SILENCE_MS) return true;
    // A process in another container cannot be asked after, so its heartbeat tells.
    if (host !== hostname() || Number(pid) === process.pid) return silence > SILENCE_MS;
    process.kill(Number(pid), 0);
    return /^\d+ \(.*\) Z/.test(
      process.platform === 'linux' ? readFileSync(`/proc/${pid}/stat`, 'utf8') : '',
    );
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
