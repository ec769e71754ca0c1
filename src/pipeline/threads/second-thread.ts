// The second thread, as the first one sees it. The first can do all the work alone.
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Helper } from '../../cache/unchanged-pages.ts';
import type { PageHelper } from '../../site/build/site.ts';
import { announceLongWork } from '../../system/long-work.ts';
import { packagePath } from '../../system/paths.ts';
import { type LookAhead, type Recalled, sharedNumbers, type WorkerData } from './messages.ts';
import { sharePages } from './shared-pages.ts';

/** For fewer, the thread would still be starting when the work is done. */
export const FEWEST_PAGES_TO_SHARE = 150;
const YOUNG_GENERATION_MB = 48;

export interface SecondThread extends Helper, PageHelper {
  /** Starts the thread ahead of its work, so that it has loaded its code by then. */
  warmUp: (isWarm: boolean) => void;
  close: () => void;
}

export function createSecondThread(): SecondThread {
  const { port1: inbox, port2: recalled } = new MessageChannel();
  const chores: (() => unknown)[] = [];
  let worker: Worker | undefined;
  let isLarge = false;
  let looksAhead = false;
  let sharedResultOf: PageHelper['resultOf'] | undefined;
  const warmUp = (isWarm: boolean): void => {
    isLarge = true;
    looksAhead = !isWarm;
    if (worker || availableParallelism() < 2) return;
    announceLongWork('thread');
    worker = new Worker(packagePath('lib/worker.js'), {
      workerData: { recalled, isWarm } satisfies WorkerData,
      transferList: [recalled],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
      execArgv: [],
    });
    // If it fails, the first thread does its work, and meets any fault in that itself.
    worker.on('error', () => undefined);
  };
  return {
    warmUp,
    lookAhead(task, input) {
      if (isLarge) announceLongWork('pages');
      const isOver = sharedNumbers(1);
      // A warm build recalls nearly all, and handing over a task would cost more than the rest.
      if (looksAhead) worker?.postMessage({ task, input: input(), isOver } satisfies LookAhead);
      return () => void Atomics.store(isOver, 0, 1);
    },
    nextResult: () =>
      looksAhead ? (receiveMessageOnPort(inbox)?.message as Recalled | undefined) : undefined,
    share(site, addresses, pages) {
      const areMany = pages.length >= FEWEST_PAGES_TO_SHARE;
      if (areMany) {
        warmUp(false);
        announceLongWork('pages');
      }
      // One that is running takes even a single page. Of many, it takes only those that have a text.
      const shared = areMany ? pages.filter(({ markdown }) => markdown !== undefined) : pages;
      if (worker)
        sharedResultOf = sharePages(
          worker,
          { site, addresses, pages: shared, withTemplates: !areMany },
          chores,
        );
    },
    resultOf: async (page, prepare) => sharedResultOf?.(page, prepare) ?? prepare(page),
    whileWaiting: (chore) => void chores.push(chore),
    close() {
      inbox.close();
      void worker?.terminate();
    },
  };
}
