import { argumentRows, type ArgumentRow } from '../grammar/syntax/argument-rows.ts';
import { syntaxForms } from '../grammar/syntax/forms.ts';
import { noteOf } from '../markdown/callouts.ts';
import { codeFence, codeSpan, escapeMarkdown, oneLine } from '../text/escape.ts';
import { noteOnBareSyntax } from '../model/command.ts';
import type { FinishedCommand } from '../model/finished.ts';
import { describeKeySpec } from '../grammar/glossary.ts';
import { textAfterSummary } from './after-summary.ts';

/** An item or an indent at the start of the text would join the list of facts above it. */
const CONTINUES_A_LIST = /^(- | {2}|\t)/;
const END_OF_LIST = '<!-- -->';

/** A command less its bulky parts that no page in Markdown shows. */
export type ShownCommand = Omit<FinishedCommand, 'page' | 'metadata' | 'methods' | 'replies' | 'replyCases'>;

/** A command's page as one Markdown document, with all that the site shows from its metadata. */
export function wholePage(command: ShownCommand): string {
  return `# ${escapeMarkdown(command.name)}\n\n${wholeBody(command)}`;
}

/** All of that below the title. `diagram` is the Markdown of a picture to show under the syntax. */
export function wholeBody(command: ShownCommand, diagram?: string): string {
  const syntax = syntaxForms(command).flat().join('\n');
  const facts = factsOf(command);
  const text = withoutBlankEnds(textAfterSummary(command.body, command.summary));
  const parts = [
    escapeMarkdown(command.summary),
    noteOf(command.banner),
    codeFence('text', syntax),
    noteOnBareSyntax(command),
    diagram,
    facts,
    facts !== '' && CONTINUES_A_LIST.test(text) && END_OF_LIST,
    text,
    referenceOf(command),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** The first line keeps its indent, which may make it code. */
export function withoutBlankEnds(text: string): string {
  return text.replace(/^\s*\n/, '').trimEnd();
}

export function factsOf({
  since,
  module,
  complexity,
  deprecated,
  deprecatedSince,
  replacedBy,
  aclCategories,
  flags,
}: ShownCommand): string {
  const deprecation = [
    deprecatedSince ? `since ${escapeMarkdown(deprecatedSince)}` : 'yes',
    replacedBy && `replaced by ${oneLine(replacedBy)}`,
  ];
  const facts = {
    Deprecated: deprecated && deprecation.filter(Boolean).join('; '),
    'Replaced by': !deprecated && replacedBy && oneLine(replacedBy),
    Module: module && escapeMarkdown(module),
    Since: since && escapeMarkdown(since),
    Complexity: complexity && escapeMarkdown(complexity),
    'ACL categories': aclCategories.map(codeSpan).join(', '),
    Flags: flags.map(codeSpan).join(', '),
  };
  return Object.entries(facts)
    .flatMap(([label, value]) => (value ? [`- ${label}: ${value}`] : []))
    .join('\n');
}

/** The sections that follow the text: arguments, keys and history. */
export function referenceOf(command: ShownCommand): string {
  const sections = {
    Arguments: argumentRows(command).map(argumentItem),
    Keys: command.keySpecs.map((spec) =>
      `- ${escapeMarkdown(describeKeySpec(spec, command.name))} ${oneLine(spec.notes ?? '')}`.trimEnd(),
    ),
    History: command.history.map(({ version, note }) => `- ${escapeMarkdown(version)}: ${oneLine(note)}`),
  };
  return Object.entries(sections)
    .flatMap(([title, items]) => (items.length > 0 ? [`## ${title}\n\n${items.join('\n')}`] : []))
    .join('\n\n');
}

function argumentItem({ depth, label, isName, type, argument }: ArgumentRow): string {
  const { optional, multiple, since, summary } = argument;
  const traits = [
    type,
    optional && 'optional',
    multiple && 'repeatable',
    since && `since ${escapeMarkdown(since)}`,
  ]
    .filter(Boolean)
    .join(', ');
  return `${'  '.repeat(depth)}- ${isName ? escapeMarkdown(label) : codeSpan(label)} (${traits})${summary ? `: ${oneLine(summary)}` : ''}`;
}
