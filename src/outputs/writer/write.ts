import { setImmediate as nextTurn } from 'node:timers/promises';
import { CmdrefError, codeOf, messageOf, type Report } from '../../model/diagnostic.ts';
import { withLock } from '../../system/lock.ts';
import { displayPath, MANIFEST_NAME } from '../../system/paths.ts';
import type { Product } from '../product.ts';
import { commit, discard, recover, removeFiles, removeIfEmpty, stage } from './commit.ts';
import { type Plan, planOutput } from './plan.ts';
import { readStamp, signatureOf, stampPath, writeStamp } from './stamp.ts';

export interface Output {
  folder: string;
  products: Product[];
  base?: string;
}

export interface Written {
  folder: string;
  /** All the files of the output, and how many of them this run wrote or removed. */
  files: number;
  written: number;
  removed: number;
}

export interface WriteSettings {
  cacheDir: string;
  report: Report;
  /** Throws if what was reported must stop the run. Nothing has been changed by then. */
  checkpoint: () => void;
}

/** The one writer. It makes everything first, so a run that fails leaves every output as it was. */
export async function writeOutputs(
  outputs: Output[],
  { cacheDir, report, checkpoint }: WriteSettings,
): Promise<Written[]> {
  return holding(outputs.map(({ folder }) => folder).sort(), cacheDir, async () => {
    const plans: Plan[] = [];
    for (const { folder, products, base } of outputs) {
      recover(folder);
      const plan = await planOutput(folder, products, readStamp(cacheDir, folder), report);
      plans.push({ ...plan, manifest: { ...plan.manifest, base } });
    }
    // A signal that came while pages were made is handled now; from here on, none can interrupt.
    await nextTurn();
    checkpoint();
    stageAll(plans).forEach(commit);
    return plans.map((plan) => record(plan, cacheDir));
  });
}

/** Removes what cmdref wrote to a folder, and returns how many files that was. */
export async function removeOutput(folder: string, cacheDir: string, report: Report): Promise<number> {
  if (!signatureOf(`${folder}/${MANIFEST_NAME}`)) return 0;
  return holding([folder], cacheDir, async () => {
    recover(folder);
    const { removals } = await planOutput(folder, [], readStamp(cacheDir, folder), report);
    removeFiles(folder, [...removals, MANIFEST_NAME]);
    if (folder !== process.cwd()) removeIfEmpty(folder);
    return removals.length;
  });
}

async function holding<T>(
  [folder, ...others]: string[],
  cacheDir: string,
  task: () => Promise<T>,
): Promise<T> {
  if (folder === undefined) return task();
  try {
    return await withLock(`${stampPath(cacheDir, folder)}.lock`, () => holding(others, cacheDir, task));
  } catch (error) {
    if (!/^E[A-Z]+$/.test(codeOf(error) ?? '')) throw error;
    const message = `The output cannot be written: ${messageOf(error)}`;
    throw new CmdrefError({
      id: 'output',
      file: displayPath(folder),
      message,
      hint: 'Check that it is a folder, that you may write to it, and that the disk has room.',
    });
  }
}

function stageAll(plans: Plan[]): Plan[] {
  try {
    return plans.filter(stage);
  } catch (error) {
    plans.forEach(({ folder }) => discard(folder));
    throw error;
  }
}

function record({ folder, manifest, products, writes, removals }: Plan, cacheDir: string): Written {
  const listed: [string, string][] = [...manifest.files, [MANIFEST_NAME, '']];
  const files = new Map(
    listed.map(([path, hash]) => [path, { hash, signature: signatureOf(`${folder}/${path}`) ?? '' }]),
  );
  writeStamp(cacheDir, folder, { products, files });
  return { folder, files: manifest.files.size, written: writes.length, removed: removals.length };
}
