import { groupNameIn } from '../pages/group-folders.ts';
import { isCapitals, type KnownCommands, knownPrefix, startsWithName } from '../pages/names.ts';
import type { Block } from '../pages/outline.ts';
import { readsAsSyntax } from '../syntax-line/call-or-syntax.ts';
import type { HeadingCandidate, PageCandidate, Row, RowCandidate } from './candidate.ts';
import { nameOpening } from './heading-name.ts';
import { isTelling } from './rows/telling.ts';
import { isSpelledAsName, isWellKnown, spellingOf } from './spelling.ts';
import { type Topic, topicOf, topicWithin } from './topics.ts';

/** The blocks under one heading, or above the first. */
export interface Area {
  page: PageCandidate;
  heading?: HeadingCandidate;
  blocks: Block[];
  topic?: Topic;
  known: KnownCommands;
  callOf: (name: string) => RowCandidate['call'];
}

const STARTS_WITH_NAME = /^[A-Za-z_][\w.-]*\w(?=\s|\[|$)/;

/** A row as a candidate, if it starts with a name. `block` tells its list from others, and is `alone` if it has none. */
export function candidateOf(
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
    // A syntax line outweighs words that only may deny it.
    topic: topicOfRow(row, line !== undefined && topic === 'maybe-unsupported' ? 'commands' : topic),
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
    isOnlyCalled: row.isOnlyCalled,
    isNameUnclear: row.isNameUnclear,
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
