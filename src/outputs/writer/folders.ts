import { dirname, join } from 'node:path';
import { CmdrefError, codeOf, messageOf } from '../../model/diagnostic.ts';
import { withLock } from '../../system/lock.ts';
import { displayPath, existingPart, LOCK_NAME, realPath } from '../../system/paths.ts';
import { removeIfEmpty } from './commit.ts';

/** Runs a task while no other run writes to these folders. The locks lie in them, since runs may share nothing else. */
export async function holding<T>(folders: string[], task: () => Promise<T>): Promise<T> {
  // Every run locks in the same order, so that no two wait for each other.
  const [folder, ...others] = folders.toSorted((a, b) => (realPath(a) < realPath(b) ? -1 : 1));
  if (folder === undefined) return task();
  const existing = existingPart(folder);
  try {
    return await withLock(join(realPath(folder), LOCK_NAME), () => holding(others, task));
  } catch (error) {
    // A run that fails leaves no folder that was made only for its lock.
    for (let made = folder; made !== existing && removeIfEmpty(made);) made = dirname(made);
    throw blame(folder, error);
  }
}

/** A file system's error as a diagnostic about one output. Any other error stays as it is. */
export function blame(folder: string, error: unknown): unknown {
  if (!/^E[A-Z]+$/.test(codeOf(error) ?? '')) return error;
  return new CmdrefError({
    id: 'output',
    file: displayPath(folder),
    message: `The output cannot be written: ${messageOf(error)}`,
    hint: 'Check that it is a folder, that you may write to it, and that the disk has room.',
  });
}
