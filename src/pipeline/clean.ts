import type { RunOptions } from '../config/options.ts';
import type { Diagnostic } from '../model/diagnostic.ts';
import { removeOutput } from '../outputs/writer/write.ts';
import { clearCache } from '../system/cache.ts';
import { markdownFolder } from './build.ts';
import { withRun } from './run.ts';

export interface Cleaned {
  outputs: { folder: string; removed: number }[];
  diagnostics: Diagnostic[];
}

/** Removes what cmdref wrote to `output` and `site`, and its cache. */
export function clean(options: RunOptions = {}): Promise<Cleaned> {
  return withRun(options, async ({ settings, report, diagnostics }) => {
    const outputs: Cleaned['outputs'] = [];
    for (const folder of [markdownFolder(settings), settings.site]) {
      outputs.push({ folder, removed: await removeOutput(folder, settings.cacheDir, report) });
    }
    clearCache(settings.cacheDir);
    return { outputs, diagnostics };
  });
}
