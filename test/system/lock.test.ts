import { utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { onLockWait, withLock } from '../../src/system/lock.ts';
import { filesIn, folder } from '../support/files.ts';

test("another container's lock holds while its heartbeat is fresh, and is taken over once it stops", async () => {
  const root = folder({ lock: '1 another-host' });
  const taken = withLock(join(root, 'lock'), async () => 'taken');
  expect(await Promise.race([taken, sleep(200, 'waiting')])).toBe('waiting');
  const past = new Date(Date.now() - 60_000);
  utimesSync(join(root, 'lock'), past, past);
  expect([await taken, filesIn(root)]).toEqual(['taken', []]);
});

test('a wait is announced once, and a day-old lock is taken over though its process id is in use', async () => {
  const file = join(folder({ lock: `${process.ppid} ${hostname()}` }), 'lock');
  const announced = [];
  onLockWait((held) => announced.push(held));
  const taken = withLock(file, async () => 'taken');
  await expect.poll(() => announced, { timeout: 10_000 }).toEqual([file]);
  await sleep(100);
  const yesterday = new Date(Date.now() - 86_400_000);
  utimesSync(file, yesterday, yesterday);
  expect([await taken, announced]).toEqual(['taken', [file]]);
});
