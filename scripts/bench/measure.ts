import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

export interface Job {
  command: string[];
  cwd: string;
  /** Runs before each run, and is not timed. */
  prepare?: () => void;
}

const ENV = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', CI: 'true' };

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/** Seconds of wall time for one run. */
export async function timed(job: Job, onStart?: (pid: number) => void): Promise<number> {
  job.prepare?.();
  const [program = '', ...args] = job.command;
  const start = performance.now();
  const child = spawn(program, args, { cwd: job.cwd, env: ENV });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk: Buffer) => (output += chunk.toString()));
  onStart?.(child.pid ?? 0);
  const status = await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  if (status !== 0) throw new Error(`${job.command.join(' ')} failed:\n${output.slice(-2000)}`);
  return (performance.now() - start) / 1000;
}

/** Megabytes resident at the peak, summed over the process and all below it. Sampling slows a run, so it is one of its own. */
export async function peakMemory(job: Job): Promise<number> {
  let peak = 0;
  let timer: NodeJS.Timeout | undefined;
  await timed(
    job,
    (pid) => (timer = setInterval(() => (peak = Math.max(peak, residentKilobytes(pid))), 10)),
  ).finally(() => clearInterval(timer));
  return peak / 1024;
}

function residentKilobytes(pid: number): number {
  try {
    const own = Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + residentKilobytes(Number(child)), own);
  } catch {
    // It ended between two reads.
    return 0;
  }
}
