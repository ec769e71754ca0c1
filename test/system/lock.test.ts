import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { withLock } from '../../src/system/lock.ts';
import { filesIn, folder } from '../support/files.ts';

test("another container's lock holds while its heartbeat is fresh, and is taken over once it stops", async () => {
  const root = folder({ lock: '1 another-host' });
  const taken = withLock(join(root, 'lock'), async () => 'taken');
  expect(await Promise.race([taken, sleep(200, 'waiting')])).toBe('waiting');
  const past = new Date(Date.now() - 60_000);
  utimesSync(join(root, 'lock'), past, past);
  expect([await taken, filesIn(root)]).toEqual(['taken', []]);
});
