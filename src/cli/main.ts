import { constants } from 'node:os';
import { CommanderError } from 'commander';
import { CmdrefError, codeOf, messageOf } from '../model/diagnostic.ts';
import { onLockWait } from '../system/lock.ts';
import { onLongWork } from '../system/long-work.ts';
import { displayPath } from '../system/paths.ts';
import { createProgram } from './program.ts';
import { endStage, startStage, tally, tell, tellDiagnostics } from './terminal.ts';
import { giveThreadsRoom, keepHeapSmall, optimiseLess } from './v8.ts';

onLongWork('thread', giveThreadsRoom);
onLongWork('pages', () => {
  keepHeapSmall();
  optimiseLess();
});

// With a handler, a signal waits for the files that are being moved, and exit hooks run.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}
// A reader such as `head` may leave early.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? process.exitCode : 1));

onLockWait((file) => startStage(`Waiting for another run of cmdref, which holds ${displayPath(file)}`));

try {
  await createProgram().parseAsync();
} catch (error) {
  endStage(false);
  process.exitCode = exitCodeOf(error);
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (!(error instanceof CmdrefError)) {
    tell(`error: ${messageOf(error)}`);
    tell(
      process.env.CMDREF_DEBUG && error instanceof Error
        ? String(error.stack)
        : '  hint: This may be a fault in cmdref. CMDREF_DEBUG=1 shows where.',
    );
    return 1;
  }
  tellDiagnostics(error.diagnostics);
  if (error.diagnostics.some(({ id }) => id === 'usage')) return 2;
  const onlyWarnings = !error.diagnostics.some(({ severity }) => severity === 'error');
  tell(`Failed with ${tally(error.diagnostics)}${onlyWarnings ? ', because of --strict' : ''}.`);
  return 1;
}
