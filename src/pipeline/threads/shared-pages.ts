// The first thread's side of sharing pages. The second prepares their texts in order, and the first puts each
// into its template. So each thread runs mostly its own kind of code, which Node then has to optimise only once.
// Whenever the first would have to wait, it prepares a page from the end of the list.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import type { Prepared } from '../../site/build/render-page.ts';
import type { PageHelper } from '../../site/build/site.ts';
import { type PreparedPage, type Rendering, sharedNumbers, take } from './messages.ts';

/** Hands the pages to the worker. The first wait goes on `chores`, which are then taken off their list. */
export function sharePages(
  worker: Worker,
  job: Omit<Rendering, 'task' | 'taken'>,
  chores: (() => unknown)[],
): PageHelper['resultOf'] {
  const { pages } = job;
  const taken = sharedNumbers(pages.length);
  const places = new Map(pages.map((page, index) => [page, index]));
  const ready = new Map<number, Prepared>();
  let lastOpen = pages.length - 1;
  let wake = (): void => undefined;
  worker.on('exit', () => wake());
  worker.on('message', ([index, prepared]: PreparedPage) => {
    ready.set(index, prepared);
    wake();
  });
  worker.postMessage({ task: 'render', ...job, taken } satisfies Rendering);

  /** Prepares the last page that is left. It gives false if there is none. */
  const prepareLast = (prepare: Parameters<PageHelper['resultOf']>[1]): boolean => {
    const last = pages[lastOpen];
    if (!last || !take(taken, lastOpen)) return false;
    ready.set(lastOpen--, prepare(last));
    return true;
  };
  const hasEnded = (): boolean => worker.threadId === -1;

  return async (page, prepare) => {
    const index = places.get(page);
    if (index === undefined) return prepare(page);
    if (!ready.has(index)) chores.splice(0).forEach((chore) => chore());
    if (take(taken, index)) return prepare(page);
    while (!ready.has(index) && !hasEnded()) {
      // Messages arrive only between turns of the event loop, and this one may be there already.
      await nextTurn();
      if (ready.has(index) || hasEnded() || prepareLast(prepare)) continue;
      await new Promise<void>((resolve) => (wake = resolve));
    }
    const prepared = ready.get(index) ?? prepare(page);
    ready.delete(index);
    return prepared;
  };
}
