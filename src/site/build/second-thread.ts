// A second thread renders pages from the end of the list, while the first works from its start.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../../system/paths.ts';
import type { Page, Site } from '../page-data.ts';
import type { Addresses } from './final-href.ts';
import type { Rendered } from './render-page.ts';

/** For fewer, the thread would still be starting when the work is done. */
export const FEWEST_PAGES_TO_SHARE = 150;
const YOUNG_GENERATION_MB = 12;

export interface Job {
  site: Site;
  addresses: Addresses;
  /** Each as JSON, which is read only by the thread that takes it. */
  pages: string[];
  /** For each page, 1 once a thread has taken it. */
  taken: Int32Array;
}

export interface SecondThread {
  /** Starts the thread ahead of its work, so that it has loaded its code by then. */
  warmUp: () => void;
  share: (site: Site, addresses: Addresses, pages: Page[]) => void;
  /** The second thread's result, or nothing if the page is the caller's to render. */
  resultOf: (page: Page) => Promise<Rendered | undefined>;
  close: () => void;
}

export function createSecondThread(): SecondThread {
  let worker: Worker | undefined;
  let taken: Int32Array = new Int32Array();
  let results = new Map<Page, { index: number } & PromiseWithResolvers<Rendered | undefined>>();
  const warmUp = (): void => {
    if (worker || availableParallelism() < 2) return;
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
    worker = new Worker(packagePath('lib/page-worker.js'), { resourceLimits, execArgv: [] });
    // If it fails, the first thread renders its pages, and meets any fault in them itself.
    worker
      .on('error', () => undefined)
      .on('exit', () => results.forEach(({ resolve }) => resolve(undefined)));
  };
  return {
    warmUp,
    share(site, addresses, pages) {
      // One that is running takes even a single page, which spares this thread loading the templates.
      if (pages.length >= FEWEST_PAGES_TO_SHARE) warmUp();
      if (!worker) return;
      taken = new Int32Array(new SharedArrayBuffer(pages.length * Int32Array.BYTES_PER_ELEMENT));
      const waiting = pages.map((_, index) => ({ index, ...Promise.withResolvers<Rendered | undefined>() }));
      results = new Map(waiting.map((one) => [pages[one.index] as Page, one]));
      worker.on('message', ([index, rendered]: [number, Rendered]) => waiting[index]?.resolve(rendered));
      worker.postMessage({
        site,
        addresses,
        pages: pages.map((page) => JSON.stringify(page)),
        taken,
      } satisfies Job);
    },
    async resultOf(page) {
      const result = results.get(page);
      return result && Atomics.exchange(taken, result.index, 1) === 1 ? result.promise : undefined;
    },
    close: () => void worker?.terminate(),
  };
}
