// A second thread works on a list from its end, while the first works from its start, until they meet.
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Helper } from '../../cache/unchanged-pages.ts';
import type { Rendered } from '../../site/build/render-page.ts';
import type { PageHelper } from '../../site/build/site.ts';
import type { Page } from '../../site/page-data.ts';
import { announceLongWork } from '../../system/long-work.ts';
import { packagePath } from '../../system/paths.ts';
import type { LookAhead, Recalled, RenderedPage, Rendering, WorkerData } from './messages.ts';

/** For fewer, the thread would still be starting when the work is done. */
export const FEWEST_PAGES_TO_SHARE = 150;
const YOUNG_GENERATION_MB = 48;

export interface SecondThread extends Helper, PageHelper {
  /** Starts the thread ahead of its work, so that it has loaded its code by then. */
  warmUp: (rendersFirst: boolean) => void;
  close: () => void;
}

export function createSecondThread(): SecondThread {
  const { port1: inbox, port2: recalled } = new MessageChannel();
  let worker: Worker | undefined;
  let isLarge = false;
  let taken: Int32Array = new Int32Array();
  let results = new Map<Page, { index: number } & PromiseWithResolvers<Rendered<Uint8Array> | undefined>>();
  const warmUp = (rendersFirst: boolean): void => {
    isLarge = true;
    if (worker || availableParallelism() < 2) return;
    if (!rendersFirst) announceLongWork('thread');
    worker = new Worker(packagePath('lib/worker.js'), {
      workerData: { recalled, rendersFirst } satisfies WorkerData,
      transferList: [recalled],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
      execArgv: [],
    });
    // If it fails, the first thread does its work, and meets any fault in that itself.
    worker
      .on('error', () => undefined)
      .on('exit', () => results.forEach(({ resolve }) => resolve(undefined)));
  };
  return {
    warmUp,
    lookAhead(task, input) {
      if (isLarge) announceLongWork('pages');
      const isOver = sharedNumbers(1);
      worker?.postMessage({ task, input: input(), isOver } satisfies LookAhead);
      return () => void Atomics.store(isOver, 0, 1);
    },
    nextResult: () => receiveMessageOnPort(inbox)?.message as Recalled | undefined,
    share(site, addresses, pages) {
      // One that is running takes even a single page, which spares this thread loading the templates.
      if (pages.length >= FEWEST_PAGES_TO_SHARE) {
        warmUp(true);
        announceLongWork('pages');
      }
      if (!worker) return;
      taken = sharedNumbers(pages.length);
      const waiting = pages.map((_, index) => ({
        index,
        ...Promise.withResolvers<Rendered<Uint8Array> | undefined>(),
      }));
      results = new Map(waiting.map((one) => [pages[one.index] as Page, one]));
      worker.on('message', ([index, rendered]: RenderedPage) => waiting[index]?.resolve(rendered));
      const texts = pages.map((page) => JSON.stringify(page));
      worker.postMessage({ task: 'render', site, addresses, pages: texts, taken } satisfies Rendering);
    },
    async resultOf(page) {
      const result = results.get(page);
      return result && Atomics.exchange(taken, result.index, 1) === 1 ? result.promise : undefined;
    },
    close() {
      inbox.close();
      void worker?.terminate();
    },
  };
}

function sharedNumbers(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
}
