import { syntaxLine } from '../grammar/syntax/print.ts';
import type { Command } from '../model/command.ts';
import { textOf, unique } from '../text/data.ts';
import type { Report } from '../model/diagnostic.ts';

/** The syntax is made from the arguments, so a keyword that only the page's own `syntax_fmt` has is lost. */
export function checkOwnSyntax(command: Command, report: Report): void {
  const { name, page } = command;
  const written = textOf(page?.frontMatter.syntax_fmt);
  if (!page || written === undefined) return;
  const keywordsOf = (syntax: string): string[] => syntax.match(/(?<![\w-])[A-Z][A-Z\d_-]+(?![\w-])/g) ?? [];
  const known = keywordsOf(syntaxLine(command).toUpperCase());
  const lost = unique(keywordsOf(written)).filter((keyword) => !known.includes(keyword));
  if (lost.length === 0) return;
  const message = `${name}: syntax_fmt has ${lost.join(', ')}, which the arguments lack. The page shows the arguments.`;
  report({
    id: 'syntax-mismatch',
    file: page.file,
    line: 1,
    message,
    hint: 'Correct "arguments", here or in an overlay.',
  });
}
