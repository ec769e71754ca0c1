import type { Diagnostic } from '../../model/diagnostic.ts';
import type { Finding } from '../../model/reference.ts';
import { type Output, writeOutputs, type Written } from '../../outputs/writer/write.ts';
import { loadEntries, memoryFileOf, prepareToSave, saveMemory } from '../../cache/memory-file.ts';
import { createMemory } from '../../cache/unchanged-pages.ts';
import { createSecondThread, FEWEST_PAGES_TO_SHARE, type SecondThread } from '../threads/second-thread.ts';
import { noteMissingOutput, noteUnknownArguments } from './notes.ts';
import { prepareContent } from './prepare-content.ts';
import { type Inputs, ownFilesOf } from './open-sources.ts';
import { type OutputKind, OUTPUTS, type Targets } from '../outputs.ts';
import type { Run } from '../run.ts';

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
  const wanted = Object.entries(targets).filter(([, folder]) => folder) as [OutputKind, string][];
  const memoryFile = memoryFileOf(settings.cacheDir, targets);
  const earlier = loadEntries(memoryFile);
  const isCold = earlier.size === 0;
  const memory = createMemory(earlier, thread);
  const files = [...inputs.references, ...inputs.metadata].reduce((sum, { paths }) => sum + paths.length, 0);
  if (targets.site && files >= FEWEST_PAGES_TO_SHARE) thread.warmUp(!isCold);
  const { reference, assets, saveRecords } = await prepareContent(run, inputs, {
    guides: wanted.some(([kind]) => OUTPUTS[kind].needsGuides?.(settings)),
    memory,
  });
  run.checkpoint();
  if (targets.site && !settings.runExamples) noteMissingOutput(reference, memory, run.report);
  noteUnknownArguments(reference, run.report);

  thread.whileWaiting(() => prepareToSave(memory));
  run.stage(targets.site ? 'Building the site' : 'Writing');
  const outputs: (Output & { kind: OutputKind })[] = [];
  let guides = reference.guides.length;
  const materials = { reference, assets, ...ownFilesOf(inputs), settings, memory, thread };
  for (const [kind, folder] of wanted) {
    const made = await OUTPUTS[kind].make(materials);
    outputs.push({ kind, folder, products: made.products, base: made.base });
    // The site comes last, so its count stands.
    guides = made.guides ?? guides;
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
