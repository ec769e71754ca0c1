import { statSync } from 'node:fs';
import type { RunOptions } from '../../config/options.ts';
import type { Diagnostic } from '../../model/diagnostic.ts';
import { removeMarkedFile } from '../../outputs/writer/marked-file.ts';
import { isOutput, removeOutput } from '../../outputs/writer/write.ts';
import { clearCache } from '../../system/cache.ts';
import { existingPart } from '../../system/paths.ts';
import { FILE_KINDS, folderOf, markedFileOf, OUTPUT_KINDS, type OutputKind } from '../outputs.ts';
import { withRun } from '../run.ts';

export interface Cleaned {
  outputs: { folder: string; removed: number }[];
  /** The outputs of one file that were removed. */
  files: string[];
  diagnostics: Diagnostic[];
}

/** Their folders are reported even if there is nothing to remove. */
const MAIN_OUTPUTS: OutputKind[] = ['markdown', 'site'];

/** Removes what cmdref wrote to the place of each output, and its cache. */
export function clean(options: RunOptions = {}): Promise<Cleaned> {
  return withRun(options, async ({ settings, report, diagnostics }) => {
    const outputs: Cleaned['outputs'] = [];
    for (const kind of OUTPUT_KINDS) {
      const folder = folderOf(kind, settings, options);
      if (folder === undefined || !mayBeFolder(folder)) continue;
      if (isOutput(folder) || MAIN_OUTPUTS.includes(kind))
        outputs.push({ folder, removed: await removeOutput(folder, settings.cacheDir, report) });
    }
    const files: string[] = [];
    for (const target of FILE_KINDS.map((kind) => markedFileOf(kind, options)))
      if (removeMarkedFile(target, report)) files.push(target.file);
    clearCache(settings.cacheDir);
    return { outputs, files, diagnostics };
  });
}

/** `--output` may name a file, such as the client's. */
function mayBeFolder(path: string): boolean {
  return statSync(existingPart(path)).isDirectory();
}
