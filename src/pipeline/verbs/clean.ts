import type { RunOptions } from '../../config/options.ts';
import type { Diagnostic } from '../../model/diagnostic.ts';
import { isOutput, removeOutput } from '../../outputs/writer/write.ts';
import { clearCache } from '../../system/cache.ts';
import { folderOf, OUTPUT_KINDS, type OutputKind } from '../outputs.ts';
import { withRun } from '../run.ts';

export interface Cleaned {
  outputs: { folder: string; removed: number }[];
  diagnostics: Diagnostic[];
}

/** Their folders are reported even if there is nothing to remove. */
const MAIN_OUTPUTS: OutputKind[] = ['markdown', 'site'];

/** Removes what cmdref wrote to the folder of each output, and its cache. */
export function clean(options: RunOptions = {}): Promise<Cleaned> {
  return withRun(options, async ({ settings, report, diagnostics }) => {
    const outputs: Cleaned['outputs'] = [];
    for (const kind of OUTPUT_KINDS) {
      const folder = folderOf(kind, settings, options);
      if (folder === undefined || !(isOutput(folder) || MAIN_OUTPUTS.includes(kind))) continue;
      outputs.push({ folder, removed: await removeOutput(folder, settings.cacheDir, report) });
    }
    clearCache(settings.cacheDir);
    return { outputs, diagnostics };
  });
}
