// Tests a syntax line against the command's page or its stated arguments, and tells the maintainer.
import type { Evidence } from '../../grammar/syntax/evidence.ts';
import { settle } from '../../grammar/syntax/settle.ts';
import { widen } from '../../grammar/syntax/widen.ts';
import type { Argument } from '../../model/argument.ts';
import type { Command, Grammar } from '../../model/command.ts';
import type { Report } from '../../model/diagnostic.ts';
import { docsPage } from '../../system/paths.ts';
import { evidenceOn } from './page-evidence.ts';
import type { SyntaxLine } from './syntax-lines.ts';
import type { Draft } from './draft.ts';

const LONGEST_QUOTE = 80;
const NO_VERDICT = 'The calls in doubt get no verdict.';

/** What a line means by its page. `plain` is what it means alone. */
export function testAgainstPage(
  draft: Draft,
  line: SyntaxLine,
  plain: Argument[],
  report: Report,
): Pick<Command, 'arguments' | 'doubts'> {
  const { name, page } = draft;
  const {
    arguments: list,
    doubts,
    questions,
    refused,
    unlisted,
  } = settle(name, line.text, plain, ownEvidence(draft));
  const file = page?.file ?? line.placeOf(1, 1).file;
  if (questions.length > 0)
    report({
      id: 'doubtful-syntax',
      ...line.placeOf(1, 1),
      message: `${name}: ${line.label} can be read in two ways. ${questions.join(' ')}`,
      hint: `${NO_VERDICT} Write a keyword in capitals, a value as <name>, and what repeats as {a b}... See ${docsPage('syntax')}.`,
    });
  if (unlisted[0])
    report({
      id: 'doubtful-syntax',
      file,
      line: unlisted[0].line,
      message: `${name}: the text explains ${unlisted.map(({ word }) => word).join(', ')}, which ${line.label} lacks.`,
      hint: `${NO_VERDICT} Correct the line or the text, or give the line under "corrections" in the config file.`,
    });
  for (const { example, match } of refused)
    report({
      id: 'invalid-example',
      file,
      line: example.line,
      message: `${example.call.slice(0, LONGEST_QUOTE)}: ${match.error?.message}`,
      hint: `${match.error?.hint ?? 'Correct the example or the syntax line.'} ${NO_VERDICT}`,
    });
  return { arguments: list, ...(doubts.length > 0 && { doubts }) };
}

/** The stated arguments, made to take the calls that the page's line allows. */
export function testAgainstArguments(
  stated: Grammar,
  line: SyntaxLine,
  written: Argument[],
  report: Report,
): Pick<Command, 'arguments' | 'alsoTakes' | 'doubts'> {
  const { refused, ...widened } = widen(stated, written);
  const outcome = widened.doubts ? NO_VERDICT : 'Such calls pass.';
  if (refused !== undefined)
    report({
      id: 'syntax-mismatch',
      ...line.placeOf(1, 1),
      message: `${stated.name}: ${line.label} allows "${refused}", which the arguments refuse. ${outcome}`,
      hint: 'Correct the line, or "arguments" here or in an overlay.',
    });
  return widened;
}

/** On the page of a command with subcommands, a call that goes on with a word may be theirs. */
export function ownEvidence({ name, page, hasSubcommands }: Draft): Evidence {
  const evidence = evidenceOn(page, name);
  if (!hasSubcommands) return evidence;
  return { ...evidence, examples: evidence.examples.filter(({ words }) => !/^[a-z]/i.test(words[0] ?? '')) };
}
