import { resolve } from 'node:path';
import { DEFAULTS, type RunOptions } from '../config/options.ts';
import type { Diagnostic } from '../model/diagnostic.ts';
import { isOutput, removeOutput } from '../outputs/writer/write.ts';
import { clearCache } from '../system/cache.ts';
import { markdownFolder, snapshotFolder } from './build.ts';
import { withRun } from './run.ts';

export interface Cleaned {
  outputs: { folder: string; removed: number }[];
  diagnostics: Diagnostic[];
}

/** Removes what cmdref wrote to `output`, `site` and the man pages' folder, and its cache. */
export function clean(options: RunOptions = {}): Promise<Cleaned> {
  return withRun(options, async ({ settings, report, diagnostics }) => {
    const outputs: Cleaned['outputs'] = [];
    const man = options.output === undefined ? [resolve(DEFAULTS.man)].filter(isOutput) : [];
    const snapshot = [snapshotFolder() ?? []].flat().filter(isOutput);
    for (const folder of [markdownFolder(settings), settings.site, ...man, ...snapshot]) {
      outputs.push({ folder, removed: await removeOutput(folder, settings.cacheDir, report) });
    }
    clearCache(settings.cacheDir);
    return { outputs, diagnostics };
  });
}
