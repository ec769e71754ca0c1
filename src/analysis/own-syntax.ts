import type { Command } from '../model/command.ts';
import type { Report } from '../model/diagnostic.ts';

/** The reader gets the keywords that only a written line has, but their types and versions are unknown. */
export function checkOwnSyntax({ name, syntax, syntaxMismatch }: Command, report: Report): void {
  if (!syntaxMismatch) return;
  const { label, keywords, file, line } = syntaxMismatch;
  const shown = syntax === undefined ? 'The page shows both.' : 'The page shows the line as written.';
  report({
    id: 'syntax-mismatch',
    file,
    line,
    message: `${name}: ${label} has ${keywords.join(', ')}, which the arguments lack. ${shown}`,
    hint: 'Correct "arguments", here or in an overlay.',
  });
}
