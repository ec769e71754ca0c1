// The first thread's side of sharing pages, beside a real thread that misbehaves.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, test, vi } from 'vitest';
import { sharePages } from '../../src/pipeline/threads/shared-pages.ts';

/** Sends the first page, takes the second, and then does `ending`. */
const program = (ending) => `
  const { parentPort } = require('node:worker_threads');
  parentPort.once('message', ({ taken }) => {
    taken.fill(1, 0, 2);
    parentPort.postMessage([0, 'theirs']);
    setTimeout(() => { ${ending} }, 100);
  });`;

test.each([
  ['is slow', "parentPort.postMessage([1, 'theirs'])", 'theirs'],
  ['fails', "throw new Error('fault')", 'own b'],
])('every page is prepared once if the second thread %s', async (_, ending, second) => {
  const worker = new Worker(program(ending), { eval: true, execArgv: [] }).on('error', () => {});
  const pages = [...'abcd'].map((route) => ({ route }));
  const chore = vi.fn();
  const prepare = vi.fn(({ route }) => `own ${route}`);
  const resultOf = sharePages(worker, { pages }, [chore]);
  await once(worker, 'message');
  const results = [];
  for (const page of pages) results.push(await resultOf(page, prepare));
  expect(results).toEqual(['theirs', second, 'own c', 'own d']);
  expect(chore).toHaveBeenCalledOnce();
  expect(prepare).toHaveBeenCalledTimes(results.filter((result) => result !== 'theirs').length);
  await worker.terminate();
});
