import { styleText } from 'node:util';
import { compareText } from '../model/command.ts';
import { plural } from '../text/data.ts';
import type { RunOptions } from '../config/options.ts';
import { type Diagnostic, placeOf, type Severity } from '../model/diagnostic.ts';
import type { Finding } from '../model/reference.ts';
import { describeFinding } from '../text/finding.ts';
import { printable } from '../text/escape.ts';

type Style = Parameters<typeof styleText>[0];

const COLOURS: Record<Severity, Style> = { error: 'red', warning: 'yellow', info: 'cyan' };
const SHOWN_PER_RULE = 3;

const live = process.stderr.isTTY && !process.env.CI && process.env.TERM !== 'dumb';
let current: { name: string; start: number } | undefined;

export function paint(style: Style, text: string, stream: NodeJS.WriteStream = process.stderr): string {
  return stream.isTTY ? styleText(style, text, { stream }) : text;
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** On a terminal a stage's line is ticked when it ends. Elsewhere each stage is one plain line. */
export function startStage(name: string): void {
  endStage();
  if (!live) return tell(`${printable(name)}...`);
  current = { name: printable(name), start: performance.now() };
  process.stderr.write(`${paint('cyan', '•')} ${current.name}`);
}

export function endStage(ok = true): void {
  if (!current) return;
  const mark = ok ? paint('green', '✓') : paint('red', '✗');
  tell(`\r${mark} ${current.name} ${paint('dim', duration(performance.now() - current.start))}`);
  current = undefined;
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function formatDiagnostic(
  { id, severity, file, line, column, message, hint }: Diagnostic,
  stream?: NodeJS.WriteStream,
): string {
  const place = placeOf({ file, line, column });
  const head = `${place && `${printable(place)}: `}${paint(COLOURS[severity], severity, stream)}: ${printable(message).replaceAll('\n', ' ')}`;
  const tail = hint ? `\n  ${paint('dim', 'hint:', stream)} ${printable(hint).replaceAll('\n', ' ')}` : '';
  return `${head}${id === 'usage' ? '' : paint('dim', ` [${id}]`, stream)}${tail}`;
}

export function inFileOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0));
}

/** Every error, and a few warnings of each kind; `check` lists the rest. Errors come last, in view. */
export function tellDiagnostics(diagnostics: Diagnostic[]): void {
  const of = (wanted: Severity): Diagnostic[] =>
    inFileOrder(diagnostics.filter(({ severity }) => severity === wanted));
  for (const [id, group] of Map.groupBy(of('warning'), (warning) => warning.id)) {
    const shown = group.length <= SHOWN_PER_RULE + 2 ? group : group.slice(0, SHOWN_PER_RULE);
    shown.forEach((warning) => tell(formatDiagnostic(warning)));
    if (shown !== group)
      tell(
        `  ... and ${group.length - shown.length} more [${id}]; "cmdref check" with the same options lists them all.`,
      );
  }
  // A note about one place, such as a link to the upstream site, is for `check`.
  for (const note of of('info')) if (note.file === '') tell(formatDiagnostic(note));
  of('error').forEach((error) => tell(formatDiagnostic(error)));
}

export function tellFindings(findings: Finding[]): void {
  for (const finding of findings) tell(printable(`Read ${finding.source}: ${describeFinding(finding)}.`));
}

export function tally(diagnostics: Diagnostic[]): string {
  const count = (wanted: Severity): number =>
    diagnostics.filter(({ severity }) => severity === wanted).length;
  return `${plural(count('error'), 'error')}, ${plural(count('warning'), 'warning')}`;
}

/** For a command that prints one short answer. Reading takes no time worth telling of; a clone or a download may. */
export function withoutReadingStage(options: RunOptions): RunOptions {
  return { ...options, onStage: (name) => (name === 'Reading' ? undefined : options.onStage?.(name)) };
}
