export type Severity = 'error' | 'warning' | 'info';

/** Every diagnostic id, with its severity. Only warnings and notes can be turned off. */
export const RULES = {
  usage: 'error',
  config: 'error',
  source: 'error',
  encoding: 'error',
  limit: 'error',
  'invalid-json': 'error',
  'invalid-front-matter': 'error',
  'invalid-metadata': 'error',
  'duplicate-page': 'error',
  'duplicate-command': 'error',
  'unknown-command': 'error',
  output: 'error',
  server: 'error',
  'invalid-examples-file': 'error',
  'invalid-compatibility-file': 'error',
  'misspelled-metadata': 'warning',
  'skipped-command': 'warning',
  'unreadable-syntax': 'warning',
  'syntax-mismatch': 'warning',
  'doubtful-syntax': 'warning',
  'key-spec-mismatch': 'warning',
  'passed-over': 'warning',
  'unused-correction': 'warning',
  'unused-file': 'warning',
  'repeated-page': 'warning',
  'missing-page': 'warning',
  'orphan-page': 'warning',
  'empty-overlay': 'warning',
  'skipped-file': 'warning',
  'invalid-alias': 'warning',
  'broken-link': 'warning',
  'broken-anchor': 'warning',
  'unsafe-content': 'warning',
  'unknown-shortcut': 'warning',
  'unknown-shortcode': 'warning',
  'unclosed-markup': 'warning',
  'edited-output': 'warning',
  'ignored-option': 'warning',
  'unportable-name': 'warning',
  'example-skipped': 'warning',
  'example-differs': 'warning',
  'reply-differs': 'warning',
  'stale-probe': 'warning',
  'compatibility-regressed': 'warning',
  'unused-note': 'warning',
  'invalid-example': 'warning',
  'arity-mismatch': 'warning',
  'upstream-link': 'info',
  'no-example-output': 'info',
  'unknown-arguments': 'info',
  'old-probe': 'info',
} as const satisfies Record<string, Severity>;

export type RuleId = keyof typeof RULES;

export interface Place {
  file: string;
  line?: number;
  column?: number;
}

export interface Problem extends Place {
  id: RuleId;
  message: string;
  hint?: string;
}

export interface Diagnostic extends Problem {
  severity: Severity;
}

/** Takes a problem and lets the run go on, so that one run finds them all. */
export type Report = (problem: Problem) => void;

/** Such as `commands/set.md:12`. */
export function placeOf({ file, line, column }: Place): string {
  return [file, line, column].filter(Boolean).join(':');
}

export function toDiagnostic({ id, file, line, column, message, hint }: Problem): Diagnostic {
  return { id, severity: RULES[id], file, line, column, message, hint };
}

/** A fault of the input, not of cmdref: shown as diagnostics, never with a stack. */
export class CmdrefError extends Error {
  override name = 'CmdrefError';
  readonly diagnostics: Diagnostic[];

  constructor(problems: Problem | Problem[]) {
    const diagnostics = [problems].flat().map(toDiagnostic);
    const first = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0];
    super([first?.file, first?.message].filter(Boolean).join(': '));
    this.diagnostics = diagnostics;
  }
}

export function usageError(message: string, hint?: string): CmdrefError {
  return new CmdrefError({ id: 'usage', file: '', message, hint });
}

/** For a look ahead: a fault of the input gives `undefined`, and is reported when the file is really read. */
export function quietly<T>(step: () => T): T | undefined {
  return attempt(() => undefined, step);
}

/** Runs one step; a fault of the input is reported and gives `undefined`. */
export function attempt<T>(report: Report, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof CmdrefError)) throw error;
    error.diagnostics.forEach((diagnostic) => report(diagnostic));
    return undefined;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
