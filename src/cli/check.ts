import type { RunOptions } from '../config/options.ts';
import { plural } from '../text/data.ts';
import type { Diagnostic } from '../model/diagnostic.ts';
import { printable } from '../text/escape.ts';
import { check } from '../pipeline/verbs/check.ts';
import { printCompatibility } from './compatibility.ts';
import { formatOf } from './flags.ts';
import { endStage, formatDiagnostic, inFileOrder, print, tally, tell, tellFindings } from './terminal.ts';

export async function checkCommand(options: RunOptions): Promise<void> {
  const result = await check(options);
  endStage(result.ok);
  const diagnostics = inFileOrder(result.diagnostics);
  const isJson = (await formatOf(options)) === 'json';
  if (isJson) {
    print(
      JSON.stringify(
        { ...result, diagnostics: diagnostics.map((found) => ({ ...found, line: found.line ?? null })) },
        undefined,
        2,
      ),
    );
  } else {
    tellFindings(result.sources);
    const notes = diagnostics.filter(({ severity }) => severity === 'info').length;
    diagnostics
      .filter(({ severity }) => severity !== 'info')
      .forEach((found) => print(formatDiagnostic(found, process.stdout)));
    if (notes > 0)
      print(`Not checked: ${plural(notes, 'link')} to the upstream site. --format json lists them.`);
    Object.entries(result.compatibility).forEach(printCompatibility);
    if (result.examples) {
      const { same, varies, skipped, differs } = result.examples;
      print(`Transcripts: ${same} the same, ${varies} varying, ${skipped} skipped, ${differs} different.`);
    }
    print(`${tally(diagnostics)}.`);
  }
  if (process.env.GITHUB_ACTIONS === 'true') {
    // The runner reads both streams, and standard output must stay valid JSON.
    diagnostics
      .filter(({ severity }) => severity !== 'info')
      .map(annotation)
      .forEach((line) => (isJson ? tell(line) : print(line)));
  }
  if (!result.ok) process.exitCode = 1;
}

/** A workflow command. Escaping keeps a source's text from starting another. */
function annotation({ id, severity, file, line, column, message, hint }: Diagnostic): string {
  const escape = (text: string, special: RegExp): string =>
    printable(text.replace(special, encodeURIComponent));
  const properties = Object.entries({ file, line, col: column, title: id }).filter(([, value]) => value);
  const listed = properties.map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`).join(',');
  return `::${severity} ${listed}::${escape(hint ? `${message}\n${hint}` : message, /[%\r\n]/g)}`;
}
