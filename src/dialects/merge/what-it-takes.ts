import type { Command } from '../../model/command.ts';
import type { Report } from '../../model/diagnostic.ts';
import { type Data, textOf } from '../../text/data.ts';
import { checkKeySpecIndexes } from './key-spec-indexes.ts';
import type { WrittenArgument, WrittenMetadata } from './metadata-schema.ts';
import { readSyntax } from './read-syntax.ts';
import { syntaxLinesOf } from './syntax-lines.ts';
import { ownEvidence } from './test-line.ts';
import { toArgument } from './to-argument.ts';
import type { Draft } from './draft.ts';
import { toWritten } from './to-written.ts';

type Takes = Pick<
  Command,
  | 'arguments'
  | 'syntax'
  | 'syntaxMismatch'
  | 'doubts'
  | 'alsoTakes'
  | 'ownSyntaxFmt'
  | 'container'
  | 'metadata'
>;

/**
 * What follows a command's name. `own` is its front matter under its metadata.
 * The result's `metadata` holds the keys that let a later build read the same from our output.
 */
export function whatItTakes(draft: Draft, written: WrittenMetadata, own: Data, report: Report): Takes {
  const { name, entries, page } = draft;
  const lines = syntaxLinesOf(name, entries, page);
  const known = (written.arguments ?? []).map(toArgument);
  if (written.key_specs) checkKeySpecIndexes(draft, known, written.key_specs.length, report);
  const reading = readSyntax(draft, { name, arguments: known, arity: written.arity }, lines, report);
  const [first] = reading.arguments;
  const takesOwn = known.length > 0 || (first !== undefined && !/^sub-?command/i.test(first.name));
  const ownSyntaxFmt =
    known.length === 0 && lines[0]?.label === 'syntax_fmt' ? textOf(own.syntax_fmt) : undefined;
  if (!takesOwn && isContainer(draft, written, own))
    return { arguments: [], container: true, ownSyntaxFmt, metadata: {} };

  const isUnsaid = !first && !written.arguments && !reading.syntax;
  const isSilent = (): boolean => lines.length === 0 && written.arity === undefined && !takesNone(draft);
  if (isUnsaid && (own.arguments_unknown === true || isSilent()))
    return { arguments: [], syntax: name, container: false, metadata: { arguments_unknown: true } };

  const isRead = first ? reading.arguments !== known : typeof own.arguments === 'string' && !reading.syntax;
  const takes = { ...reading, ownSyntaxFmt, container: false, metadata: {} };
  if (!isRead) return takes;
  // The tree takes the road that a later build's will, so that both give the same bytes.
  const list = toWritten(reading.arguments, known, written.arguments) as WrittenArgument[];
  const metadata = { arguments: toWritten(reading.arguments, known, own.arguments) };
  return { ...takes, arguments: list.map(toArgument), metadata };
}

/**
 * Metadata that gives other commands' arguments leaves out those of a command that has none, unless an
 * example shows otherwise. A page, or a mere list of names, may just not say.
 */
function takesNone(draft: Draft): boolean {
  const { entries, page, isOnlyNamed } = draft;
  const isOnlyPage = entries.every(({ origin }) => origin.file === page?.file);
  if (isOnlyPage || isOnlyNamed) return false;
  return !ownEvidence(draft).examples.some(({ words, isCertain }) => isCertain && words.length > 0);
}

/** COMMAND has subcommands and is a command too; its arity of -1 says so. */
function isContainer({ hasSubcommands }: Draft, { summary, arity }: WrittenMetadata, own: Data): boolean {
  const saysSo = /\bcontainer\b/i.test(summary ?? textOf(own.description) ?? '');
  return saysSo ? arity !== 1 : hasSubcommands && (arity ?? 0) <= -2;
}
