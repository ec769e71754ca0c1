// The second thread's own code.
import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { bytesOf } from '../../cache/entry.ts';
import { createMemory, type Memory, type Step, type Task } from '../../cache/unchanged-pages.ts';
import { freeNativeMemory } from '../../system/memory.ts';
import { toUtf8 } from '../../system/utf8.ts';
import {
  type LookAhead,
  type PreparedPage,
  type Recalled,
  type Rendering,
  take,
  type WorkerData,
} from './messages.ts';

/** Each task's steps, for the input that its caller gave to `lookAhead`. */
const TASKS: Record<Task, () => Promise<(input: never, memory: Memory) => Step[]>> = {
  candidates: async () => (await import('../../dialects/finder/remembered.ts')).gatheringSteps,
  replies: async () => (await import('../../dialects/replies/read-replies.ts')).replySteps,
  copies: async () => (await import('../../site/build/markdown-copies.ts')).copyingSteps,
  rewrites: async () => (await import('../../markdown/finish.ts')).finishingSteps,
};

if (parentPort) {
  const messages = on(parentPort, 'message') as AsyncIterable<[LookAhead | Rendering]>;
  if ((workerData as WorkerData).isWarm) await loadRenderer();
  for await (const [job] of messages) {
    if (job.task === 'render') {
      await render(job, parentPort);
      // That is the last job. The thread's memory is given back while the first one writes the files.
      break;
    }
    await lookAhead(job);
    // The wait after this task is the longest, and goes on loading the code of the others.
    if (job.task === 'candidates')
      await Promise.all([loadRenderer(), ...Object.values(TASKS).map((load) => load())]);
  }
}

async function loadRenderer(): Promise<void> {
  (await import('../../site/build/render-page.ts')).warmUpRenderer((workerData as WorkerData).isWarm);
}

async function lookAhead({ task, input, isOver }: LookAhead): Promise<void> {
  const stepsOf = await TASKS[task]();
  for (const step of stepsOf(input as never, tellingMemory()).reverse()) {
    if (Atomics.load(isOver, 0) === 1) return;
    step();
    await freeNativeMemory();
  }
}

/** A memory that sends the first thread each result that it works out. */
function tellingMemory(): Memory {
  const { recalled } = workerData as WorkerData;
  const memory = createMemory();
  const send = (key: string, bytes: Uint8Array | undefined): void => {
    if (bytes) recalled.postMessage([key, bytes] satisfies Recalled);
  };
  const sent = <T>(key: string, value: T): T => {
    send(key, bytesOf({ value }));
    return value;
  };
  return {
    ...memory,
    recall: (key, work, holds) => memory.recall(key, () => sent(key, work()), holds),
    recallBytes(key, work) {
      const bytes = toUtf8(work());
      send(key, bytes);
      return bytes;
    },
  };
}

async function render(job: Rendering, port: MessagePort): Promise<void> {
  const { site, addresses, pages, withTemplates, taken } = job;
  const { createPageRenderer } = await import('../../site/build/render-page.ts');
  const { createAnalyzer } = await import('../../site/search/terms.ts');
  const renderer = createPageRenderer(site, addresses, await createAnalyzer(site.lang));
  for (const [index, page] of pages.entries()) {
    if (!take(taken, index)) continue;
    const prepared = renderer.prepare(page);
    const html = withTemplates ? toUtf8(await renderer.render(page, prepared.body)) : undefined;
    port.postMessage([index, { ...prepared, html }] satisfies PreparedPage);
    await freeNativeMemory();
  }
}
