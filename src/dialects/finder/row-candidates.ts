import { commandName } from '../../model/command.ts';
import { groupNameIn } from '../pages/group-folders.ts';
import { labelOf } from '../pages/labels.ts';
import { isCapitals, type KnownCommands, knownPrefix, startsWithName } from '../pages/names.ts';
import { type Block, outlineOf } from '../pages/outline.ts';
import { readsAsSyntax } from '../syntax-line/call-or-syntax.ts';
import type { HeadingCandidate, PageCandidate, Row, RowCandidate } from './candidate.ts';
import { topicUnder } from './heading-candidates.ts';
import { nameOpening } from './heading-name.ts';
import { gridOfCode, gridOfHtml, gridOfTable } from './rows/grids.ts';
import { rowsOfDefinition, rowsOfList, rowsOfRuns } from './rows/lists.ts';
import { rowsOfSyntaxBlocks } from './rows/syntax-blocks.ts';
import { rowsOfGrid } from './rows/tables.ts';
import { isTelling } from './rows/telling.ts';
import { callsIn, isSpelledAsName, isWellKnown, spellingOf } from './spelling.ts';
import { type Topic, topicOf, topicWithin } from './topics.ts';

/** The blocks under one heading, or above the first. */
interface Area {
  page: PageCandidate;
  heading?: HeadingCandidate;
  blocks: Block[];
  topic?: Topic;
  known: KnownCommands;
  callOf: (name: string) => RowCandidate['call'];
}

const STARTS_WITH_NAME = /^[A-Za-z_][\w.-]*\w(?=\s|\[|$)/;
const SUBCOMMAND = /sub-?commands?|子命令/i;
/** A longer paragraph is not the caption of what follows it. */
const LONGEST_CAPTION = 120;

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
  return starts.flatMap((heading, at) => {
    if (heading?.syntax && (heading.wording === '' || heading.spelling === 'dotted')) return [];
    const under = blocks.slice((heading?.index ?? -1) + 1, starts[at + 1]?.index);
    return rowsIn({
      page,
      heading,
      blocks: under,
      topic: heading ? topicUnder(heading) : topic,
      known,
      callOf,
    });
  });
}

function rowsIn(area: Area): RowCandidate[] {
  const { lines } = outlineOf(area.page.file.page);
  const alone = rowsOfSyntaxBlocks(area.blocks, lines);
  const candidates = alone.flatMap((row) => candidateOf(row, area, area.topic, 'alone') ?? []);
  // What follows a syntax line is that command's text.
  const end = alone.find(({ written }) => isTelling(written))?.row ?? Infinity;
  let { topic } = area;
  for (const [index, block] of area.blocks.entries()) {
    if (block.to > end) break;
    if (block.kind === 'heading' && labelOf(block.text) !== 'syntax')
      topic = topicWithin(area.topic, block.text);
    const rows = withParentNames(rowsOfBlock(block, lines), area);
    const captioned = topic === 'other' ? topic : topicWithin(topic, captionOf(area.blocks[index - 1]));
    // The paragraphs under one heading are one list.
    const list = ['paragraph', 'blockquote'].includes(block.kind)
      ? `under ${area.heading?.index}`
      : `at ${block.from}`;
    const named = rows.flatMap((row) => candidateOf(row, area, captioned, list) ?? []);
    // One name among sentences is a mention, and one line of code is a block of its own.
    const isList = 2 * named.length > rows.length && (block.kind !== 'code' || named.length > 1);
    const kept = isList
      ? named
      : named.filter(({ syntax }) => block.kind !== 'code' && isTelling(syntax?.text ?? ''));
    for (const candidate of kept) candidates.push(candidate);
  }
  return candidates;
}

function rowsOfBlock(block: Block, lines: string[]): Row[] {
  if (block.kind === 'table') return rowsOfGrid(gridOfTable(block, lines));
  if (block.kind === 'code') return rowsOfGrid(gridOfCode(block, lines));
  if (block.kind === 'list') return rowsOfList(block, lines);
  if (block.kind === 'markup') return rowsOfGrid(gridOfHtml(block));
  const runs = block.kind === 'paragraph' ? rowsOfRuns(block, lines) : [];
  return runs.length > 0 || block.kind === 'heading' ? runs : rowsOfDefinition(block, lines);
}

/** The last sentence before a list, such as "These commands are planned:". */
function captionOf(before: Block | undefined): string {
  if (before?.kind !== 'paragraph') return '';
  const sentence =
    before.text
      .trim()
      .split(/(?<=\.)\s/)
      .at(-1) ?? '';
  return sentence.length <= LONGEST_CAPTION && !/[.。]$/.test(sentence) ? sentence : '';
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

function candidateOf(
  row: Row,
  area: Area,
  topic: Topic | undefined,
  block: string,
): RowCandidate | undefined {
  const { page, heading, known, callOf } = area;
  const { written, column = '' } = row;
  if (!STARTS_WITH_NAME.test(written)) return undefined;
  const name = knownPrefix(written, known) ?? nameOpening(written);
  const rest = written.slice(name.length).trim();
  const isRemark = /^\(.*\)$/.test(rest);
  // With more words, it is a syntax line or a sentence.
  const hasArguments = rest !== '' && !isRemark;
  const isColumn = topicOf(column) === 'commands';
  const mayBeLine =
    isSpelledAsName({ spelling: spellingOf(written) }) || isColumn || block === 'alone' || isTelling(written);
  const isPhrase = /^[A-Z][a-z]+/.test(rest) && !isTelling(written);
  if (hasArguments && (isPhrase || !mayBeLine || !readsAsSyntax(written))) return undefined;
  // "**Speed:** it is quick" is a remark.
  if (spellingOf(written) === 'word' && row.isDescribed && !isColumn && !isWellKnown({ name }))
    return undefined;

  const line = row.syntax ?? (hasArguments ? written : lineInText(name, row.text));
  const { path } = page.file.page;
  return {
    shape: 'row',
    name,
    file: page.file,
    line: page.file.page.line + row.row,
    spelling: spellingOf(written),
    wording: '',
    syntax: line === undefined ? undefined : { text: line, row: row.row, column: 1, spans: [] },
    call: callOf(name),
    hasText: row.isDescribed,
    topic: topicOfRow(row, topic),
    siblingKey: `${path}:${block}`,
    cousinKey: `${path}:rows`,
    parent: heading ?? page,
    children: [],
    text: isRemark ? `${row.text}\n\n${rest}`.trim() : row.text,
    textRow: row.textRow,
    group:
      groupNameIn(row.group ?? '') ?? groupAbove(heading, name, block === 'alone' && row.textRow <= row.row),
    since: row.since,
    support: row.support,
    isInCommandColumn: isColumn,
    followsArguments: followsArguments(name, area),
    standsAlone: block === 'alone',
  };
}

/** A table of benchmarks has a column headed "Command" too, but describes none. */
function topicOfRow({ column, group = '', isDescribed }: Row, above: Topic | undefined): Topic | undefined {
  if (column === undefined) return topicWithin(above, group);
  return above === 'other' && !isDescribed ? above : topicWithin(above, column);
}

/** A description may give the syntax line in backticks: "Lists some. (`LS key [LIMIT n]`)". */
function lineInText(name: string, text: string): string | undefined {
  const spans = text.split('`').filter((_, index) => index % 2 === 1);
  return spans.find(
    (span) => span.startsWith(`${name} `) && !isCapitals(span.split(' ').at(-1) ?? '') && isTelling(span),
  );
}

/** The heading above, or the one above that where this one has only this command. A title names no group. */
function groupAbove(
  heading: HeadingCandidate | undefined,
  name: string,
  isOnlyLine: boolean,
): string | undefined {
  const isOwn = heading && isSpelledAsName(heading) && startsWithName(name, heading.name);
  const above = isOwn || isOnlyLine ? heading?.parent : heading;
  return above?.shape === 'heading' && above.heading.depth > 1 ? groupNameIn(above.heading.text) : undefined;
}

/** Whether the text above shows a call such as `BITFIELD key GET`, in which no subcommand follows the name. */
function followsArguments(name: string, { heading, blocks }: Area): boolean {
  const [intro] = blocks;
  if (!heading || !name.startsWith(`${heading.name} `) || intro?.kind !== 'paragraph') return false;
  return intro.text
    .split(`${heading.name} `)
    .slice(1)
    .some((after) => /^<?key\b/.test(after));
}
