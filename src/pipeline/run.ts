import type { RunOptions } from '../config/options.ts';
import { resolveSettings, type Settings } from '../config/settings.ts';
import { CmdrefError, type Diagnostic, type Report, toDiagnostic } from '../model/diagnostic.ts';
import type { ReplyObserver } from '../model/replies.ts';

/** One run of one command: its settings, and the diagnostics that it has gathered. */
export interface Run {
  settings: Settings;
  diagnostics: Diagnostic[];
  report: Report;
  stage: (name: string) => void;
  /** Throws if there is an error, or a warning under `strict`. */
  checkpoint: () => void;
  /** `check` listens to the replies that examples and the probe's baseline get. */
  onReply?: ReplyObserver;
}

/** Runs a task. If it fails, the error carries every diagnostic so far, not only the last. */
export async function withRun<T>(options: RunOptions, task: (run: Run) => Promise<T>): Promise<T> {
  const settings = await resolveSettings(options);
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  const report: Report = (problem) => {
    const key = [problem.id, problem.file, problem.line, problem.message].join('\n');
    if (!seen.has(key) && !settings.disable.includes(problem.id)) diagnostics.push(toDiagnostic(problem));
    seen.add(key);
  };
  const checkpoint = (): void => {
    if (fails(diagnostics, settings.strict)) throw new CmdrefError(diagnostics);
  };
  try {
    return await task({
      settings,
      diagnostics,
      report,
      checkpoint,
      stage: (name) => options.onStage?.(name),
    });
  } catch (error) {
    if (!(error instanceof CmdrefError)) throw error;
    error.diagnostics.forEach(report);
    throw new CmdrefError(diagnostics);
  }
}

export function fails(diagnostics: Diagnostic[], strict = false): boolean {
  return diagnostics.some(({ severity }) => severity === 'error' || (strict && severity === 'warning'));
}
