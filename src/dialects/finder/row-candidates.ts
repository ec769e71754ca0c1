import { commandName } from '../../model/command.ts';
import { escapeMarkdown } from '../../text/escape.ts';
import { labelOf } from '../pages/labels.ts';
import { type KnownCommands, startsWithName } from '../pages/names.ts';
import { type Block, outlineOf } from '../pages/outline.ts';
import { isSentence } from '../syntax-line/forms.ts';
import type { Candidate, HeadingCandidate, PageCandidate, Row, RowCandidate } from './candidate.ts';
import { topicUnder } from './heading-candidates.ts';
import { nameOpening } from './heading-name.ts';
import { type Area, candidateOf } from './row-evidence.ts';
import { topicAfter } from './rows/captions.ts';
import { gridOfCode, gridOfHtml, gridOfTable } from './rows/grids.ts';
import { rowsOfDefinition, rowsOfList, rowsOfRuns } from './rows/lists.ts';
import { quotedAmong, rowsOfFirstCall, rowsOfSyntaxBlocks } from './rows/syntax-blocks.ts';
import { rowsOfGrid } from './rows/tables.ts';
import { isSiblingsLine, isTelling } from './rows/telling.ts';
import { callsIn, isSpelledAsName, isWellKnown, spellingOf } from './spelling.ts';
import { type Topic, topicOf, topicWithin } from './topics.ts';

const SUBCOMMAND = /sub-?commands?|子命令/i;
const ENDS_A_LIST = /\b(and|more|others|etc)\b/;
/** `debug sleep` or `select index`. */
const FEW_SMALL_WORDS = /^[a-z][\w.-]*( [a-z][\w-]*){1,2}$/;

/** Every row of a file that starts with a name. What lies under a syntax line explains that line, and is left alone. */
export function rowCandidates(
  page: PageCandidate,
  headings: HeadingCandidate[],
  topic: Topic | undefined,
  known: KnownCommands,
): RowCandidate[] {
  const { blocks, lines } = outlineOf(page.file.page);
  const callOf = callsIn(blocks, lines);
  const starts = [undefined, ...new Map(headings.map((heading) => [heading.index, heading])).values()];
  // Between the sections of commands.md, a list is about commands only if its own heading says so.
  const hasSections = headings.some(({ syntax }) => syntax);
  const topicIn = (heading?: HeadingCandidate): Topic | undefined => {
    const inherited = heading ? topicUnder(heading) : topic;
    return inherited === 'commands' && hasSections && !announcesCommands(heading) ? undefined : inherited;
  };
  return starts.flatMap((heading, at) => {
    const under = blocks.slice((heading?.index ?? -1) + 1, starts[at + 1]?.index);
    const area = { page, heading, blocks: under, topic: topicIn(heading), known, callOf };
    if (heading?.syntax && heading.spelling === 'dotted') return straysIn(area, heading.name, lines);
    return heading?.syntax && heading.wording === '' ? [] : rowsIn(area);
  });
}

/** In the section of `JAR.PUT`, only a line such as `JAR.INFO <key>` may be another command's. */
function straysIn(area: Area, name: string, lines: string[]): RowCandidate[] {
  const quoted = quotedAmong(area.blocks);
  const strays = area.blocks.filter(
    (block) => block.kind === 'code' && !quoted.has(block) && isSiblingsLine(block.text, name),
  );
  return rowsOfSyntaxBlocks(strays, lines).flatMap(
    (row) => candidateOf(row, area, area.topic, 'alone') ?? [],
  );
}

function announcesCommands(heading: Candidate | undefined): boolean {
  if (heading?.shape !== 'heading') return false;
  return (
    (heading.heading.depth > 1 && topicOf(heading.heading.text) === 'commands') ||
    announcesCommands(heading.parent)
  );
}

function rowsIn(area: Area): RowCandidate[] {
  const { lines } = outlineOf(area.page.file.page);
  const written = rowsOfSyntaxBlocks(area.blocks, lines);
  const isTitledInWords = area.heading !== undefined && !isSpelledAsName(area.heading);
  const alone = written.length === 0 && isTitledInWords ? rowsOfFirstCall(area.blocks, lines) : written;
  const candidates = alone.flatMap((row) => candidateOf(row, area, area.topic, 'alone') ?? []);
  // What follows a syntax line is that command's text.
  const end = alone.find(({ written }) => isTelling(written))?.row ?? Infinity;
  let { topic } = area;
  const blocks = area.blocks.filter(({ to }) => to <= end);
  for (const [index, block] of blocks.entries()) {
    if (block.kind === 'heading' && labelOf(block.text) !== 'syntax')
      topic = topicWithin(area.topic, block.text);
    const own = rowsOfBlock(block, lines);
    if (own.length === 0) continue;
    const rows = withParentNames(own, area);
    const captioned = topicAfter(blocks[index - 1], topic);
    // The paragraphs under one heading are one list.
    const list = ['paragraph', 'blockquote'].includes(block.kind)
      ? `under ${area.heading?.index}`
      : `at ${block.from}`;
    const named = rows.flatMap((row) => candidateOf(row, area, captioned, list) ?? []);
    // One name among sentences is a mention, and one line of code is a block of its own.
    const isList = 2 * named.length > rows.length && (block.kind !== 'code' || named.length > 1);
    const kept = isList
      ? rows.flatMap((row) => listedCandidate(row, area, captioned, list) ?? [])
      : named.filter(({ syntax }) => block.kind !== 'code' && isTelling(syntax?.text ?? ''));
    for (const candidate of kept) candidates.push(candidate);
  }
  return candidates;
}

/** Among names, a row is read as it stands, or as a name and a remark, or as a name in doubt. */
function listedCandidate(
  row: Row,
  area: Area,
  topic: Topic | undefined,
  list: string,
): RowCandidate | undefined {
  const read = (reading: Row): RowCandidate | undefined => candidateOf(reading, area, topic, list);
  const found = read(row) ?? read(asRemark(row));
  return found ?? (topic === 'commands' ? read(asUnclearName(row)) : undefined);
}

/** In a list of names, "AUTH has no users yet" is a name and a remark. */
function asRemark(row: Row): Row {
  const isNamed = row.column === undefined && isSpelledAsName({ spelling: spellingOf(row.written) });
  const text = `${escapeMarkdown(row.written)} ${row.text}`;
  return isNamed ? { ...row, written: nameOpening(row.written), text, isDescribed: true } : row;
}

/** In lower case, nothing tells a subcommand from an argument. */
function asUnclearName(row: Row): Row {
  const isShort =
    FEW_SMALL_WORDS.test(row.written) && !isSentence(`${row.written} `) && !ENDS_A_LIST.test(row.written);
  return isShort ? { ...row, written: nameOpening(row.written.toUpperCase()), isNameUnclear: true } : row;
}

function rowsOfBlock(block: Block, lines: string[]): Row[] {
  if (block.kind === 'table') return rowsOfGrid(gridOfTable(block, lines));
  if (block.kind === 'code') return rowsOfGrid(gridOfCode(block, lines));
  if (block.kind === 'list') return rowsOfList(block, lines);
  if (block.kind === 'markup') return rowsOfGrid(gridOfHtml(block));
  const runs = block.kind === 'paragraph' ? rowsOfRuns(block, lines) : [];
  return runs.length > 0 || block.kind === 'heading' ? runs : rowsOfDefinition(block, lines);
}

/** `DUMP` under "OBJECT subcommands" is OBJECT DUMP, and `CAT` in the group ACL is ACL CAT. */
function withParentNames(rows: Row[], { heading, page, known }: Area): Row[] {
  const isCommand = (name: string): boolean => isWellKnown({ name }) || known.metadataOf(name) !== undefined;
  const named = [heading, heading?.parent, page].find(
    (each) => each && isSpelledAsName(each) && each.file.kind !== 'readme',
  );
  const above = heading && isSpelledAsName(heading) ? heading : named;
  return [...Map.groupBy(rows, ({ group }) => group)].flatMap(([group, members]) => {
    const parent = group === undefined ? (above ?? heading)?.name : commandName(group);
    if (parent === undefined) return members;
    const saysSo = SUBCOMMAND.test(`${heading?.heading.text} ${members[0]?.column}`);
    const isAnnounced = saysSo && group === undefined && above !== undefined;
    const shown = members.filter(({ written }) => isCommand(`${parent} ${nameOpening(written)}`));
    if (!isAnnounced && 2 * shown.length <= members.length) return members;
    const prefixed = (text: string): string => (startsWithName(text, parent) ? text : `${parent} ${text}`);
    return members.map((row) => ({
      ...row,
      written: prefixed(row.written),
      syntax: row.syntax && prefixed(row.syntax),
    }));
  });
}
