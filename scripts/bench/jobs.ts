import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Job, median, timed } from './measure.ts';
import { CMDREF } from './own.ts';

/** Cold means no output and no cache of cmdref's. The files of Node and of the source are in memory, as the peers' are. */
export function coldJob(work: string, name: string, args: string[]): Job {
  const [output, cache] = [join(work, name), join(work, `${name}-cache`)];
  return {
    cwd: work,
    command: [...CMDREF, ...args, output, '--cache-dir', cache],
    prepare: () => [output, cache].forEach((path) => rmSync(path, { recursive: true, force: true })),
  };
}

/** A verb that only prints. Its cache stays from run to run. */
export function answerJob(work: string, args: string[]): Job {
  return { cwd: work, command: [...CMDREF, ...args, '--cache-dir', join(work, 'answers-cache')] };
}

/** The same job again, over the output and the cache that it left. */
export function afterEdit(job: Job, page: string): Job {
  return { ...job, prepare: () => appendFileSync(page, '\nOne more line.\n') };
}

/** Each job's median seconds. Rounds go through every job in turn, so that a slow minute falls on all alike. */
export async function medianSeconds(jobs: Map<string, Job>, runs: number): Promise<Map<string, number>> {
  const times = new Map([...jobs.keys()].map((name) => [name, [] as number[]]));
  for (let round = 1; round <= runs; round++) {
    console.error(`Round ${round} of ${runs}...`);
    for (const [name, job] of jobs) times.get(name)?.push(await timed(job));
  }
  return new Map([...times].map(([name, seconds]) => [name, median(seconds)]));
}

export function shown(seconds: number): string {
  return `${seconds.toPrecision(seconds < 1 ? 2 : 3)} s`;
}
