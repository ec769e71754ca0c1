import { unlistedReplies } from '../../analysis/documented-replies.ts';
import { checkArity, checkExamples } from '../../analysis/lint.ts';
import type { RunOptions } from '../../config/options.ts';
import { placeOfReplies } from '../../dialects/replies/place.ts';
import type { Compatibility } from '../../model/compatibility.ts';
import { CmdrefError, type Diagnostic } from '../../model/diagnostic.ts';
import type { TranscriptResults } from '../../model/example.ts';
import type { Finding } from '../../model/reference.ts';
import type { ObservedReply } from '../../model/replies.ts';
import { prepareContent } from '../stages/prepare-content.ts';
import { withRememberingRun } from '../stages/remembering.ts';
import { examplesByPage } from '../servers/page-examples.ts';
import { fails } from '../run.ts';

/** With `runExamples`, it also has the verdicts on the transcripts. */
export interface CheckResult extends Partial<TranscriptResults> {
  /** False if there is an error, or a warning under `strict`. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** What was read from each source. */
  sources: Finding[];
  /** By the name of each server in `against`. */
  compatibility: Record<string, Omit<Compatibility, 'name'>>;
}

export async function check(options: RunOptions = {}): Promise<CheckResult> {
  try {
    return await withRememberingRun('check', options, async (run, inputs, memory) => {
      const observed: ObservedReply[] = [];
      run.onReply = (reply) => observed.push(reply);
      const { reference, tested } = await prepareContent(run, inputs, { guides: true, memory });
      run.stage('Checking');
      for (const command of reference.commands) checkArity(command, run.report);
      checkExamples(reference, [...examplesByPage(reference).values()].flat(), run.report);
      unlistedReplies(reference.commands, observed, placeOfReplies).forEach(run.report);
      const compatibility = Object.fromEntries(
        reference.compatibility.map(({ name, ...rest }) => [name, rest]),
      );
      return {
        ok: !fails(run.diagnostics, run.settings.strict),
        diagnostics: run.diagnostics,
        sources: reference.findings,
        compatibility,
        ...tested,
      };
    });
  } catch (error) {
    if (!(error instanceof CmdrefError) || error.diagnostics.some(({ id }) => id === 'usage')) throw error;
    return { ok: false, diagnostics: error.diagnostics, sources: [], compatibility: {} };
  }
}
