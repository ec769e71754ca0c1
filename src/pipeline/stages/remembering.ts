import { loadEntries, memoryFileOf, saveMemory } from '../../cache/memory-file.ts';
import { createMemory, type Memory } from '../../cache/unchanged-pages.ts';
import type { RunOptions } from '../../config/options.ts';
import { quietly } from '../../model/diagnostic.ts';
import { type Run, withRun } from '../run.ts';
import { type Inputs, openSources } from './open-sources.ts';

/**
 * Runs a verb that writes no output, with the memory of its last run on the same sources. So a second
 * `cmdref check` works only on the pages that were edited.
 */
export function withRememberingRun<T>(
  verb: string,
  options: RunOptions,
  task: (run: Run, inputs: Inputs, memory: Memory) => Promise<T>,
): Promise<T> {
  return withRun(options, async (run) => {
    const inputs = await openSources(run);
    const names = [...inputs.references, ...inputs.metadata].map(({ name }) => name);
    // A local source's name is a path from the current folder.
    const file = memoryFileOf(run.settings.cacheDir, [verb, process.cwd(), names]);
    const memory = createMemory(loadEntries(file));
    const result = await task(run, inputs, memory);
    // A full disk is no reason to withhold the answer.
    quietly(() => saveMemory(file, memory));
    return result;
  });
}
