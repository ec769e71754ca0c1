import { type BuildMemory, createMemory } from '../cache/unchanged-pages.ts';
import { createReadKeeper } from '../cache/unchanged-reads.ts';
import type { FinishedReference } from '../model/finished.ts';
import { openSources, ownFilesOf } from '../pipeline/stages/open-sources.ts';
import { prepareContent } from '../pipeline/stages/prepare-content.ts';
import { openMemory } from '../pipeline/stages/remembering.ts';
import type { Run } from '../pipeline/run.ts';
import type { SiteSettings } from '../site/build/look.ts';
import { type PlannedSite, planSite } from '../site/build/site.ts';
import type { Source } from '../sources/source.ts';

export interface LoadedSite extends PlannedSite {
  reference: FinishedReference;
  settings: SiteSettings & { cacheDir?: string };
}

/** Reads a site into memory, again and again. It fetches a source once, and reuses the work on unchanged pages. */
export function createSiteReader(): (run: Run) => Promise<LoadedSite> {
  const fetched = new Map<string, Source[]>();
  const startReading = createReadKeeper();
  let last: BuildMemory | undefined;
  return async (run) => {
    const { settings } = run;
    const opened = await openSources(run, fetched);
    // Only the first reading uses the disk, so that no save has to wait for it.
    const { memory, save } = last ? { memory: createMemory(last.kept) } : openMemory('dev', run, opened);
    last = memory;
    const keepingReads = startReading();
    const inputs = { ...opened, references: opened.references.map(keepingReads) };
    const { reference, assets, saveRecords } = await prepareContent(run, inputs, { guides: true, memory });
    run.checkpoint();
    saveRecords();
    const site = await planSite({ reference, assets, ...ownFilesOf(inputs) }, settings, memory);
    save?.();
    return { reference, settings, ...site };
  };
}
