// What the two threads tell each other.
import type { MessagePort } from 'node:worker_threads';
import type { Task } from '../../cache/unchanged-pages.ts';
import type { Addresses } from '../../site/build/final-href.ts';
import type { Rendered } from '../../site/build/render-page.ts';
import type { Site } from '../../site/page-data.ts';

export interface WorkerData {
  /** Takes each `Recalled`. It has no listener, since the first thread reads it in the middle of its work. */
  recalled: MessagePort;
  /** No other task comes before the rendering, so its code may be loaded at once. */
  rendersFirst: boolean;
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
  /** Each as JSON, which is read only by the thread that takes it. */
  pages: string[];
  /** For each page, 1 once a thread has taken it. */
  taken: Int32Array;
}

/** An entry for the first thread's memory. */
export type Recalled = [key: string, json: Uint8Array];
export type RenderedPage = [index: number, rendered: Rendered<Uint8Array>];
