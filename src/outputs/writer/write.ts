import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Report } from '../../model/diagnostic.ts';
import { MANIFEST_NAME } from '../../system/paths.ts';
import type { Product } from '../product.ts';
import { abandon, commit, prepare, recover, removeFiles, removeIfEmpty, stageManifest } from './commit.ts';
import { blame, holding } from './folders.ts';
import { type Plan, planOutput } from './plan.ts';
import { discardStaged } from './staging.ts';
import { readStamp, signatureOf, writeStamp } from '../../cache/unchanged-files.ts';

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
export async function writeOutputs(outputs: Output[], settings: WriteSettings): Promise<Written[]> {
  return holding(
    outputs.map(({ folder }) => folder),
    async () => {
      const plans = await planAll(outputs, settings);
      // From here on, no signal can interrupt.
      prepareAll(plans).forEach(blaming(commit));
      return plans.map((plan) => record(plan, settings.cacheDir));
    },
  );
}

/** If the run fails or is stopped meanwhile, what it has staged is removed. */
async function planAll(outputs: Output[], { cacheDir, report, checkpoint }: WriteSettings): Promise<Plan[]> {
  const begun: string[] = [];
  const discard = (): void => begun.forEach(discardStaged);
  // It must come before the hook that frees the locks.
  process.prependListener('exit', discard);
  try {
    const plans: Plan[] = [];
    for (const { folder, products, base } of outputs) {
      try {
        recover(folder);
        begun.push(folder);
        const plan = await planOutput(folder, products, readStamp(cacheDir, folder), report);
        plans.push({ ...plan, manifest: { ...plan.manifest, base } });
      } catch (error) {
        throw blame(folder, error);
      }
    }
    // A signal that came while the last file was made is handled now.
    await nextTurn();
    checkpoint();
    return plans;
  } catch (error) {
    discard();
    throw error;
  } finally {
    process.off('exit', discard);
  }
}

export function isOutput(folder: string): boolean {
  return Boolean(signatureOf(`${folder}/${MANIFEST_NAME}`));
}

/** Removes what cmdref wrote to a folder, and returns how many files that was. */
export async function removeOutput(folder: string, cacheDir: string, report: Report): Promise<number> {
  if (!isOutput(folder)) return 0;
  const removed = await holding([folder], async () => {
    recover(folder);
    const { removals } = await planOutput(folder, [], readStamp(cacheDir, folder), report);
    removeFiles(folder, [...removals, MANIFEST_NAME]);
    return removals.length;
  });
  if (folder !== process.cwd()) removeIfEmpty(folder);
  return removed;
}

function prepareAll(plans: Plan[]): Plan[] {
  try {
    const staged = plans.filter(blaming(stageManifest));
    staged.forEach(blaming(prepare));
    return staged;
  } catch (error) {
    plans.forEach(abandon);
    throw error;
  }
}

function blaming<T>(step: (plan: Plan) => T): (plan: Plan) => T {
  return (plan) => {
    try {
      return step(plan);
    } catch (error) {
      throw blame(plan.folder, error);
    }
  };
}

function record(
  { folder, manifest, products, untouched, writes, removals }: Plan,
  cacheDir: string,
): Written {
  const listed: [string, string][] = [...manifest.files, [MANIFEST_NAME, '']];
  const files = new Map(
    listed.map(([path, hash]) => [
      path,
      { hash, signature: untouched.get(path) ?? signatureOf(`${folder}/${path}`) ?? '' },
    ]),
  );
  writeStamp(cacheDir, folder, { products, files });
  return { folder, files: manifest.files.size, written: writes.length, removed: removals.length };
}
