import type { RunOptions } from '../../config/options.ts';
import type { Settings } from '../../config/settings.ts';
import type { Command } from '../../model/command.ts';
import type { FinishedReference } from '../../model/finished.ts';
import type { Reference } from '../../model/reference.ts';
import { createMemory } from '../../cache/unchanged-pages.ts';
import { hostedUrls } from './hosted-urls.ts';
import { loadReference } from './load-reference.ts';
import { openSources } from './open-sources.ts';
import { withRun } from '../run.ts';

export async function loadCommands(options: RunOptions = {}): Promise<Command[]> {
  return (await readReference(options)).commands;
}

/** A reference without its guides. Warnings about the source's pages are dropped. */
export function readReference(options: RunOptions): Promise<Reference> {
  return withRun({ ...options, guides: false, strict: false }, async (run) => {
    const reference = await loadReference(run, await openSources(run));
    run.checkpoint();
    return reference;
  });
}

/** The same with its pages rewritten. `withGuides` keeps the guides, unless the settings leave them out. */
export function readFinished(
  options: RunOptions,
  { withGuides = false } = {},
): Promise<{ reference: FinishedReference; settings: Settings }> {
  return withRun({ ...options, ...(!withGuides && { guides: false }), strict: false }, async (run) => {
    const { finishReference } = await import('../../markdown/finish.ts');
    const { settings } = run;
    const inputs = await openSources(run);
    const loaded = await loadReference(run, inputs);
    const reference = finishReference(
      loaded,
      { base: settings.base, guides: withGuides, memory: createMemory(), hostedUrl: hostedUrls(inputs) },
      run.report,
    );
    run.checkpoint();
    return { reference, settings };
  });
}
