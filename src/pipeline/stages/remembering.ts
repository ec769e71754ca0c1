// The memory of a verb that has no output folder. With it, a second `cmdref check` works only on edited pages.
import { loadEntries, memoryFileOf, saveMemory } from '../../cache/memory-file.ts';
import { type BuildMemory, createMemory, type Memory } from '../../cache/unchanged-pages.ts';
import type { RunOptions } from '../../config/options.ts';
import { quietly } from '../../model/diagnostic.ts';
import { type Run, withRun } from '../run.ts';
import { type Inputs, openSources } from './open-sources.ts';

/** What the verb's last run on the same sources left, and a way to leave this run's work for the next. */
export function openMemory(
  verb: string,
  { settings }: Run,
  inputs: Inputs,
): { memory: BuildMemory; save: () => void } {
  const names = [...inputs.references, ...inputs.metadata].map(({ name }) => name);
  // A local source's name is a path from the current folder.
  const file = memoryFileOf(settings.cacheDir, [verb, process.cwd(), names]);
  const memory = createMemory(loadEntries(file));
  // A full disk is no reason to withhold the answer.
  return { memory, save: () => quietly(() => saveMemory(file, memory)) };
}

export function withRememberingRun<T>(
  verb: string,
  options: RunOptions,
  task: (run: Run, inputs: Inputs, memory: Memory) => Promise<T>,
): Promise<T> {
  return withRun(options, async (run) => {
    const inputs = await openSources(run);
    const { memory, save } = openMemory(verb, run, inputs);
    const result = await task(run, inputs, memory);
    save();
    return result;
  });
}
