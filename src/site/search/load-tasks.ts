import type { NameEntry } from './names.ts';
import type { Tasks } from './found.ts';
import type { TaskIndex } from './task-index.ts';
import { createTaskRanker } from './tasks.ts';
import { type Analyzer, createAnalyzer } from './terms.ts';

export async function loadTasks(
  index: TaskIndex,
  names: NameEntry[],
): Promise<Tasks & { analyzer: Analyzer }> {
  const analyzer = await createAnalyzer(index.lang);
  return { index, analyzer, ranker: createTaskRanker(index, names, analyzer) };
}
