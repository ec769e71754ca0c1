import type { RunOptions } from '../../config/options.ts';
import type { Settings } from '../../config/settings.ts';
import { unlessUnchanged } from '../../cache/unchanged-run.ts';
import { type Inputs, openSources } from '../stages/open-sources.ts';
import { checkOverlap } from '../stages/overlap.ts';
import { folderOf, type OutputKind, type Targets } from '../outputs.ts';
import type { Result } from '../stages/write-outputs.ts';
import { withRun } from '../run.ts';

export function generate(options: RunOptions = {}): Promise<Result> {
  return writeOne('markdown', options);
}

export function build(options: RunOptions = {}): Promise<Result> {
  return write(options, ({ output, site }) => ({ markdown: output, site }));
}

export function writeOne(kind: OutputKind, options: RunOptions): Promise<Result> {
  return write(options, (settings) => ({ [kind]: folderOf(kind, settings, options) }));
}

export function write(options: RunOptions, targetsOf: (settings: Settings) => Targets): Promise<Result> {
  return withRun(options, async (run) => {
    const targets = targetsOf(run.settings);
    const outputs = Object.values(targets).filter(Boolean);
    checkOverlap(outputs, run.settings);
    const inputs = { ...(await openSources(run)), outputs };
    const work = async (read: Inputs): Promise<Result> =>
      (await import('../stages/write-outputs.ts')).makeOutputs(run, read, targets);
    // What a server says cannot be known without asking it.
    const { server, runExamples, against } = run.settings;
    return server || runExamples || against.length > 0
      ? work(inputs)
      : unlessUnchanged(run, inputs, targets, work);
  });
}
