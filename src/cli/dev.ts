import type { RunOptions } from '../config/options.ts';
import type { Snapshot } from '../preview/dev-server.ts';
import { dev } from '../preview/dev.ts';
import { type ConsoleFlag, consoleOf, tellConsole } from './console.ts';
import { duration, endStage, print, tally, tell, tellDiagnostics } from './terminal.ts';

export async function devCommand(options: RunOptions, flags: ConsoleFlag): Promise<void> {
  let known = new Set<string>();
  const onBuild = ({ products, diagnostics }: Snapshot, milliseconds: number): void => {
    endStage(products !== undefined);
    // A warning is told when it appears, not again at every save.
    tellDiagnostics(
      diagnostics.filter((found) => found.severity === 'error' || !known.has(found.file + found.message)),
    );
    known = new Set(diagnostics.map(({ file, message }) => file + message));
    tell(`${products ? `Ready in ${duration(milliseconds)}` : 'Not built'}: ${tally(diagnostics)}.`);
  };
  const preview = await dev(options, onBuild, await consoleOf(options, flags));
  print(`Previewing on ${preview.url}`);
  tellConsole(preview);
  tell('Following edits. Press Ctrl-C to stop.');
}
