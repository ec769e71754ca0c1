import type { Diagnostic } from '../model/diagnostic.ts';
import type { Finding } from '../model/reference.ts';
import { compatibilityProducts } from '../outputs/compatibility/markdown.ts';
import { markdownProducts } from '../outputs/markdown.ts';
import { type Output, writeOutputs, type Written } from '../outputs/writer/write.ts';
import { cachePath } from '../system/cache.ts';
import { hashOfData } from '../system/hash.ts';
import { loadMemory, saveMemory } from '../cache/unchanged-pages.ts';
import { createSecondThread, FEWEST_PAGES_TO_SHARE, type SecondThread } from '../site/build/second-thread.ts';
import { snapshotProduct } from '../site/build/snapshot.ts';
import { noteMissingOutput, noteUnknownArguments } from './notes.ts';
import { prepareContent } from './prepare-content.ts';
import { type Inputs, ownFilesOf } from './open-sources.ts';
import type { Run } from './run.ts';

/** The folder of each kind of output that a run makes. */
export type Targets = Partial<Record<OutputKind, string>>;
export type OutputKind = 'markdown' | 'site' | 'man' | 'snapshot';

export interface Result {
  commands: number;
  guides: number;
  /** What was read from each source. */
  sources: Finding[];
  outputs: (Written & { kind: OutputKind })[];
  /** Warnings and notes. With an error there is no result. */
  diagnostics: Diagnostic[];
}

export async function makeOutputs(run: Run, inputs: Inputs, targets: Targets): Promise<Result> {
  const thread = createSecondThread();
  try {
    return await makeOutputsWith(thread, run, inputs, targets);
  } finally {
    thread.close();
  }
}

async function makeOutputsWith(
  thread: SecondThread,
  run: Run,
  inputs: Inputs,
  targets: Targets,
): Promise<Result> {
  const { settings } = run;
  const memoryFile = cachePath(settings.cacheDir, 'builds', `${hashOfData(targets)}.pages`);
  const memory = loadMemory(memoryFile);
  const files = [...inputs.references, ...inputs.metadata].reduce((sum, { paths }) => sum + paths.length, 0);
  if (targets.site && memory.earlier.size === 0 && files >= FEWEST_PAGES_TO_SHARE) thread.warmUp();
  const { reference, assets, saveRecords } = await prepareContent(run, inputs, {
    guides: targets.site !== undefined || (targets.markdown !== undefined && settings.wholePages === true),
    memory,
  });
  run.checkpoint();
  if (targets.site && !settings.runExamples) noteMissingOutput(reference, run.report);
  noteUnknownArguments(reference, run.report);

  run.stage(targets.site ? 'Building the site' : 'Writing');
  const outputs: (Output & { kind: OutputKind })[] = [];
  let guides = reference.guides.length;
  if (targets.markdown) {
    const products = compatibilityProducts(reference, 'compatibility.md');
    if (settings.wholePages) {
      const { wholePageProducts } = await import('../outputs/whole-pages/products.ts');
      const whole = wholePageProducts(reference, { assets, memory, base: settings.base });
      if (!targets.site) guides = whole.linkedGuides;
      products.push(...whole.products);
    } else products.push(...markdownProducts(reference, assets));
    outputs.push({ kind: 'markdown', folder: targets.markdown, products });
  }
  if (targets.man) {
    const { manProducts } = await import('../outputs/man/man.ts');
    outputs.push({ kind: 'man', folder: targets.man, products: manProducts(reference) });
  }
  if (targets.site) {
    const { planSite } = await import('../site/build/site.ts');
    const content = { reference, assets, ...ownFilesOf(inputs) };
    const { products } = planSite(content, settings, memory, thread);
    if (targets.snapshot)
      outputs.push({
        kind: 'snapshot',
        folder: targets.snapshot,
        products: [snapshotProduct(content, settings)],
      });
    outputs.push({ kind: 'site', folder: targets.site, products, base: settings.base });
  }
  const written = await writeOutputs(outputs, { ...run, cacheDir: settings.cacheDir });
  saveRecords();
  saveMemory(memoryFile, memory);
  return {
    commands: reference.commands.length,
    guides,
    sources: reference.findings,
    outputs: written.map((output, index) => ({ ...output, kind: outputs[index]?.kind ?? 'site' })),
    diagnostics: run.diagnostics,
  };
}
