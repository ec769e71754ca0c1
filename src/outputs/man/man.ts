import { syntaxForms } from '../../grammar/syntax/forms.ts';
import { noteOf } from '../../markdown/callouts.ts';
import { isSubcommandOf, noteOnBareSyntax } from '../../model/command.ts';
import { escapeMarkdown, oneLine } from '../../text/escape.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import { isListed } from '../../model/listed.ts';
import { routes } from '../../model/urls.ts';
import { fileProduct, type Product } from '../product.ts';
import { factsOf, referenceOf } from '../whole-page.ts';
import { escapeRoff, toRoff } from './roff.ts';
import { creditSentence } from '../../model/credit.ts';

// Section 7 keeps these apart from the shell's `set`, `time` and `sort`, and libc's `select`.
const SECTION = 7;

/** `man7/<slug>.7` for each command, so that the output folder can go on MANPATH. */
export function manProducts(reference: FinishedReference): Product[] {
  const listed = reference.commands.filter(isListed);
  const byRoute = new Map(listed.map((command) => [routes.command(command.slug), command]));
  return reference.commands.map((command) =>
    fileProduct(`man${SECTION}/${command.slug}.${SECTION}`, () => {
      const subcommands = command.container
        ? listed.filter(({ name }) => isSubcommandOf(name, command.name))
        : [];
      const related = new Set([
        ...subcommands,
        ...command.mentions.flatMap((route) => byRoute.get(route) ?? []),
      ]);
      related.delete(command);
      return manPage(command, [...related], reference);
    }),
  );
}

function manPage(
  command: FinishedCommand,
  related: FinishedCommand[],
  { title = 'Command reference', credits }: FinishedReference,
): string {
  const credit = credits.map((one) => creditSentence(one, (text) => escapeMarkdown(text)));
  const section = (name: string, markdown: string): string[] =>
    markdown.trim() === '' ? [] : [`.SH "${name}"`, ...toRoff(markdown)];
  const lines = [
    // No date: the same input must give the same bytes.
    `.TH "${escapeRoff(command.name)}" ${SECTION} "" "" "${escapeRoff(oneLine(title))}"`,
    '.nh',
    '.ad l',
    '.SH NAME',
    `${escapeRoff(command.slug)} \\- ${escapeRoff(oneLine(command.summary.replaceAll('`', '')) || command.name)}`,
    '.SH SYNOPSIS',
    '.nf',
    ...syntaxForms(command)
      .flat()
      .map((line) => escapeRoff(line).replace(escapeRoff(command.name), (name) => `\\fB${name}\\fR`)),
    '.fi',
    ...toRoff(noteOnBareSyntax(command) ?? ''),
    ...section('ATTRIBUTES', factsOf(command)),
    ...section('DESCRIPTION', `${noteOf(command.banner)}\n\n${command.body}`),
    ...toRoff(referenceOf(command)),
    ...section('SEE ALSO', related.map(({ slug }) => `\`${slug}\`(${SECTION})`).join(', ')),
    ...section('COPYRIGHT', credit.join('\n\n')),
  ];
  // A heading already starts a paragraph, and mandoc warns of a second start.
  return `${lines.join('\n').replace(/^(\.S[HS] .*\n)\.PP\n/gm, '$1')}\n`;
}
