import type { RunOptions } from '../../config/options.ts';
import type { Settings } from '../../config/settings.ts';
import type { Command } from '../../model/command.ts';
import type { FinishedReference } from '../../model/finished.ts';
import type { Memory } from '../../cache/unchanged-pages.ts';
import { hostedUrls } from './hosted-urls.ts';
import { loadReference } from './load-reference.ts';
import { type Inputs, openSources } from './open-sources.ts';
import { withRememberingRun } from './remembering.ts';
import { type Run, withRun } from '../run.ts';

/** Options for a run that wants no guides, and no warning about the source's pages. */
export const ONLY_COMMANDS = { guides: false, strict: false };

/** It reads afresh, since what comes from a cache lacks the keys that have no value. */
export function loadCommands(options: RunOptions = {}): Promise<Command[]> {
  return withRun({ ...options, ...ONLY_COMMANDS }, async (run) => {
    const { commands } = await loadReference(run, await openSources(run));
    run.checkpoint();
    return commands;
  });
}

/** A reference without its guides, and with its pages rewritten. */
export function readFinished(
  options: RunOptions,
): Promise<{ reference: FinishedReference; settings: Settings }> {
  return withRememberingRun('one file', { ...options, ...ONLY_COMMANDS }, async (run, inputs, memory) => ({
    reference: await loadFinished(run, inputs, memory),
    settings: run.settings,
  }));
}

/** Reads and rewrites, and asks no server about the result. */
export async function loadFinished(run: Run, inputs: Inputs, memory: Memory): Promise<FinishedReference> {
  const { finishReference } = await import('../../markdown/finish.ts');
  const { base, guides } = run.settings;
  const loaded = await loadReference(run, inputs, memory);
  const finished = finishReference(
    loaded,
    { base, guides, memory, hostedUrl: hostedUrls(inputs) },
    run.report,
  );
  run.checkpoint();
  return finished;
}
