import type { RunOptions } from '../config/options.ts';
import { dev } from '../preview/dev.ts';
import { duration, endStage, print, tally, tell, tellDiagnostics } from './terminal.ts';

export async function devCommand(options: RunOptions): Promise<void> {
  let known = new Set<string>();
  const { url } = await dev(options, ({ products, diagnostics }, milliseconds) => {
    endStage(products !== undefined);
    // A warning is told when it appears, not again at every save.
    tellDiagnostics(
      diagnostics.filter((found) => found.severity === 'error' || !known.has(found.file + found.message)),
    );
    known = new Set(diagnostics.map(({ file, message }) => file + message));
    tell(`${products ? `Ready in ${duration(milliseconds)}` : 'Not built'}: ${tally(diagnostics)}.`);
  });
  print(`Previewing on ${url}`);
  tell('Following edits. Press Ctrl-C to stop.');
}
