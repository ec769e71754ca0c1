// Where each part of a built command came from. Only `inspect` asks, so a build does none of this.
import { isDeepStrictEqual } from 'node:util';
import type { Decision, Reasoning } from '../../model/account.ts';
import { type Command, isDescribed } from '../../model/command.ts';
import type { Place } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { listOf } from '../../text/data.ts';
import type { Entry, Layer } from '../layer.ts';
import { draftsOf } from './merge.ts';
import { syntaxLinesOf } from './syntax-lines.ts';

/** The rules that need no judgement. Those that judge a page's text come with the page. */
const REASONS = {
  metadata: 'A metadata file states it.',
  'front-matter': "The page's front matter states it.",
  server: 'The running server states it.',
  correction: 'A correction in the config file states it.',
  page: "It is on the command's page.",
};

/** The line on which a page's front matter has a key, if its author wrote that key. */
export type FrontMatterLine = (page: Document, key: string) => number | undefined;

interface Evidence {
  command: Command;
  /** From each layer that speaks of the command, earliest first. */
  entries: [Entry, ...Entry[]];
  layers: Layer[];
  frontMatterLine: FrontMatterLine;
}

/** Gives a function that tells the reasoning for a command that was merged from these layers. */
export function createReasoner(
  layers: Layer[],
  frontMatterLine: FrontMatterLine,
): (command: Command) => Reasoning {
  // The merge has reported these layers' problems already.
  const drafts = new Map(draftsOf(layers, () => undefined).map((draft) => [draft.name, draft]));
  return (command) => {
    const entries = drafts.get(command.name)?.entries;
    if (!entries) return {};
    const evidence = { command, entries, layers, frontMatterLine };
    return {
      name: statedIn(entries[0], 'name', undefined, evidence),
      syntax: syntaxDecision(evidence),
      summary: summaryDecision(evidence),
      text: textDecision(command),
    };
  };
}

function decided(rule: keyof typeof REASONS, { file, line }: Place): Decision {
  return { file, line, rule, reason: REASONS[rule] };
}

/** Arguments that a source lists win over a written line, unless that line is shown as it is. */
function syntaxDecision(evidence: Evidence): Decision | undefined {
  const { command, entries } = evidence;
  const { name, page, syntax } = command;
  const listed = lastWith('arguments', entries);
  const lines = syntaxLinesOf(name, entries, page);
  const line = lines.find(({ text }) => text === syntax) ?? lines[0];
  const hasList = listOf(listed?.metadata.arguments).length > 0;
  if (listed && (!line || (hasList && syntax === undefined)))
    return statedIn(listed, 'syntax', 'arguments', evidence);
  // Metadata leaves out the arguments of a command that has none.
  const isStated = isDescribed(command) || command.container;
  if (!line) return isStated ? statedIn(entries[0], 'syntax', undefined, evidence) : undefined;

  if (page?.reasoning?.syntax && page.syntax?.text === line.text) return page.reasoning.syntax;
  const entry = lastWith(line.label, entries);
  if (entry) return statedIn(entry, 'syntax', line.label, evidence);
  return (page && inFrontMatter(page, line.label, evidence)) ?? decided('page', line.placeOf(1, 1));
}

function summaryDecision(evidence: Evidence): Decision | undefined {
  const { command, entries } = evidence;
  if (command.summary === '') return undefined;
  if (command.stockDescription !== undefined) return command.page?.reasoning?.summary;
  for (const key of ['summary', 'description']) {
    const entry = lastWith(key, entries);
    if (entry) return statedIn(entry, 'summary', key, evidence);
  }
  return command.page && onPage(command.page, 'summary', 'description', evidence);
}

function textDecision({ page }: Command): Decision | undefined {
  if (!page || page.text.trim() === '') return undefined;
  return page.reasoning?.text ?? decided('page', page);
}

/** The last entry to speak of a key, unless it removes the key. */
function lastWith(key: string, entries: Entry[]): Entry | undefined {
  const entry = entries.findLast(({ metadata }) => key in metadata);
  return entry?.metadata[key] === null ? undefined : entry;
}

/** The decision for what an entry says under a key. With no key, for the entry itself. */
function statedIn(
  entry: Entry,
  part: keyof Reasoning,
  key: string | undefined,
  evidence: Evidence,
): Decision {
  const { command, layers } = evidence;
  const { origin, placeOf, metadata } = entry;
  if (entry.isCorrection) return decided('correction', origin);
  const layer = layers.find(({ entries }) => entries.get(command.name) === entry);
  if (layer?.exhaustive) return decided('server', { file: origin.file });

  const pages = layers.flatMap((each) => each.pages.get(command.slug) ?? []);
  const ownPage = pages.find(({ file }) => file === origin.file);
  if (ownPage) return onPage(ownPage, part, key, evidence, origin);
  if (!placeOf) return decided('page', origin);
  if (key === undefined) return decided('metadata', part === 'name' ? placeOf(['name']) : origin);

  // A metadata file's entry is filled in from the page beside it. A key that the file lacks has the entry's line.
  const place = placeOf([key]);
  const page = layer?.pages.get(command.slug);
  const isFilledIn =
    page && place.line === origin.line && isDeepStrictEqual(page.frontMatter[key], metadata[key]);
  return isFilledIn ? onPage(page, part, key, evidence) : decided('metadata', place);
}

function onPage(
  page: Document,
  part: keyof Reasoning,
  key: string | undefined,
  evidence: Evidence,
  start: Place = page,
): Decision {
  const written = key === undefined ? undefined : inFrontMatter(page, key, evidence);
  return written ?? page.reasoning?.[part] ?? decided('page', start);
}

function inFrontMatter(page: Document, key: string, { frontMatterLine }: Evidence): Decision | undefined {
  const line = frontMatterLine(page, key);
  return line === undefined ? undefined : decided('front-matter', { file: page.file, line });
}
