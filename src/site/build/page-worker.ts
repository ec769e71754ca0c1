// The second thread's own code.
import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { freeNativeMemory } from '../../system/memory.ts';
import type { Page } from '../page-data.ts';
import { createPageRenderer, loadComponents } from './render-page.ts';
import type { Job } from './second-thread.ts';

if (parentPort) {
  const [[{ site, addresses, pages, taken }]] = await Promise.all([
    once(parentPort, 'message') as Promise<[Job]>,
    loadComponents(),
  ]);
  const { render } = createPageRenderer(site, addresses);
  for (let index = pages.length - 1; index >= 0 && Atomics.exchange(taken, index, 1) === 0; index--) {
    parentPort.postMessage([index, await render(JSON.parse(pages[index] ?? '') as Page)]);
    await freeNativeMemory();
  }
}
