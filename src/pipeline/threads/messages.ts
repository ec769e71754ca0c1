// What the two threads tell each other.
import type { MessagePort } from 'node:worker_threads';
import type { Task } from '../../cache/unchanged-pages.ts';
import type { Addresses } from '../../site/build/final-href.ts';
import type { Prepared } from '../../site/build/render-page.ts';
import type { Page, Site } from '../../site/page-data.ts';

export interface WorkerData {
  /** Takes each `Recalled`. It has no listener, since the first thread reads it in the middle of its work. */
  recalled: MessagePort;
  /** The build is not a cold one, so no other task comes before the rendering, and its pages are likely to be few. */
  isWarm: boolean;
}

export interface LookAhead {
  task: Task;
  input: unknown;
  /** Its one number is 1 once the first thread is done with the task. */
  isOver: Int32Array;
}

export interface Rendering {
  task: 'render';
  site: Site;
  addresses: Addresses;
  pages: Page[];
  /** The thread makes each page's HTML too, which spares the first thread loading the templates. */
  withTemplates: boolean;
  /** For each page, 1 once a thread has taken it. */
  taken: Int32Array;
}

/** An entry for the first thread's memory. */
export type Recalled = [key: string, bytes: Uint8Array];
export type PreparedPage = [index: number, prepared: Prepared];

export function sharedNumbers(count: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
}

/** Takes a page for the calling thread. It gives false if a thread already has that page. */
export function take(taken: Int32Array, index: number): boolean {
  return Atomics.exchange(taken, index, 1) === 0;
}
