import { DEFAULTS, type RunOptions } from '../config/options.ts';
import { usageError } from '../model/diagnostic.ts';
import { plural } from '../text/data.ts';
import { write } from '../pipeline/verbs/build.ts';
import { FILE_OUTPUTS, type FileKind, folderOf, OUTPUTS } from '../pipeline/outputs.ts';
import type { Result } from '../pipeline/stages/write-outputs.ts';
import { displayPath, isInside, packagePath } from '../system/paths.ts';
import { type ConsoleFlag, consoleOf, tellConsole } from './console.ts';
import { noteIgnored } from './misplaced.ts';
import { duration, endStage, print, tell, tellDiagnostics, tellFindings } from './terminal.ts';

export function printResult({ commands, guides, sources, outputs, diagnostics }: Result): void {
  endStage();
  tellFindings(sources);
  tellDiagnostics(diagnostics);
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  const pages = [plural(commands, 'command'), ...(guides > 0 ? [plural(guides, 'guide')] : [])].join(' and ');
  print(
    `Built ${pages} in ${duration(process.uptime() * 1000)}${warnings > 0 ? `, with ${plural(warnings, 'warning')}` : ''}.`,
  );
  for (const { kind, folder, files, written, removed } of outputs) {
    const changes =
      written + removed === 0
        ? 'unchanged'
        : `${written} written${removed > 0 ? `, ${removed} removed` : ''}`;
    print(`${OUTPUTS[kind].label}: ${displayPath(folder)} (${plural(files, 'file')}, ${changes})`);
  }
}

export async function buildCommand(
  options: RunOptions,
  extra: { keepMarkdown?: boolean; serve?: boolean } & ConsoleFlag,
): Promise<void> {
  if (extra.console !== undefined && !extra.serve)
    throw usageError('--console needs --serve, since a built site has no console.');
  if (options.port !== undefined && !extra.serve) noteIgnored('--port', 'build serves only with --serve');
  // A wrong name is told before the build, and not after it.
  await consoleOf(options, extra);
  let offline: boolean | undefined;
  const result = await write(options, (settings) => {
    offline = settings.offline;
    if (options.wholePages && settings.output === undefined && !extra.keepMarkdown)
      noteIgnored('--whole-pages', 'build writes Markdown only with --output');
    return {
      markdown: extra.keepMarkdown ? folderOf('markdown', settings, options) : settings.output,
      snapshot: extra.keepMarkdown ? folderOf('snapshot', settings, options) : undefined,
      site: settings.site,
    };
  });
  printResult(result);
  if (extra.serve) return serveCommand(options, extra);
  const site = displayPath(result.outputs.at(-1)?.folder ?? '');
  if (offline) return print(`Open ${site}/index.html in a browser.`);
  const launcher =
    isInside(packagePath(), process.cwd()) || process.env.npm_command === 'exec'
      ? 'npx cmdref'
      : extra.keepMarkdown
        ? packagePath('scripts/cmdref.js')
        : 'cmdref';
  print(
    `View it with: ${launcher} serve${site === DEFAULTS.site ? '' : ` --site ${/^[\w./-]+$/.test(site) ? site : `'${site.replaceAll("'", "'\\''")}'`}`}`,
  );
}

export async function serveCommand(options: RunOptions, flags: ConsoleFlag): Promise<void> {
  const { serve } = await import('../preview/serve.ts');
  const preview = await serve(options, await consoleOf(options, flags));
  print(`Serving on ${preview.url}`);
  tellConsole(preview);
  tell('Press Ctrl-C to stop.');
}

export async function writeFileCommand(kind: FileKind, options: RunOptions): Promise<void> {
  const { writeFileOutput } = await import('../pipeline/verbs/write-file.ts');
  const { file, contents, written, diagnostics } = await writeFileOutput(kind, options);
  endStage();
  tellDiagnostics(diagnostics);
  print(
    `${FILE_OUTPUTS[kind].label}: ${displayPath(file)} (${contents}, ${written ? 'written' : 'unchanged'})`,
  );
}

export async function cleanCommand(options: RunOptions): Promise<void> {
  const { clean } = await import('../pipeline/verbs/clean.ts');
  const { outputs, files, diagnostics } = await clean(options);
  tellDiagnostics(diagnostics);
  for (const { folder, removed } of outputs)
    print(`Removed ${plural(removed, 'file')} from ${displayPath(folder)}.`);
  for (const file of files) print(`Removed ${displayPath(file)}.`);
  print('Emptied the cache.');
}
