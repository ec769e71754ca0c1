import { resolve } from 'node:path';
import { DEFAULTS, type RunOptions } from '../config/options.ts';
import type { Settings } from '../config/settings.ts';
import { unlessUnchanged } from '../cache/unchanged-run.ts';
import { packagePath, realPath } from '../system/paths.ts';
import { type Inputs, openSources } from './open-sources.ts';
import { checkOverlap } from './overlap.ts';
import type { Result, Targets } from './write-outputs.ts';
import { withRun } from './run.ts';

export function generate(options: RunOptions = {}): Promise<Result> {
  return write(options, (settings) => ({ markdown: markdownFolder(settings) }));
}

export function build(options: RunOptions = {}): Promise<Result> {
  return write(options, ({ output, site }) => ({ markdown: output, site }));
}

/** Writes a man page for every command. The config file's `output` is the Markdown's, so it does not apply. */
export function man(options: RunOptions = {}): Promise<Result> {
  return write(options, () => ({ man: resolve(options.output ?? DEFAULTS.man) }));
}

export function markdownFolder({ output }: Settings): string {
  return output ?? resolve(DEFAULTS.output);
}

/** Only cmdref's own checkout is an Astro project that reads one. */
export function snapshotFolder(): string | undefined {
  return realPath(process.cwd()) === packagePath() ? resolve(DEFAULTS.snapshot) : undefined;
}

export function write(options: RunOptions, targetsOf: (settings: Settings) => Targets): Promise<Result> {
  return withRun(options, async (run) => {
    const targets = targetsOf(run.settings);
    const outputs = Object.values(targets).filter(Boolean);
    checkOverlap(outputs, run.settings);
    const inputs = { ...(await openSources(run)), outputs };
    const work = async (read: Inputs): Promise<Result> =>
      (await import('./write-outputs.ts')).makeOutputs(run, read, targets);
    // What a server says cannot be known without asking it.
    const { server, runExamples, against } = run.settings;
    return server || runExamples || against.length > 0
      ? work(inputs)
      : unlessUnchanged(run, inputs, targets, work);
  });
}
