import { commandName } from '../../model/command.ts';
import { labelOf } from '../pages/labels.ts';
import {
  isWrittenAsName,
  type KnownCommands,
  leadingName,
  startsWithName,
  subjectOf,
} from '../pages/names.ts';
import { type Block, outlineOf } from '../pages/outline.ts';
import { readsAsSyntax } from '../syntax-line/call-or-syntax.ts';
import type { HeadingCandidate, PageCandidate } from './candidate.ts';
import { containersAmong, headingAsSyntax, type HeadingName, readHeading } from './heading-name.ts';
import { plain } from './rows/cells.ts';
import { callsIn, isSpelledAsName } from './spelling.ts';
import { type Topic, topicOf, topicWithin } from './topics.ts';

/** A heading in bold, not in `#`, ends at any real one. */
const BOLD_DEPTH = 7;
/** A block that has only `<h3>GET</h3>` or `<details><summary>GET</summary>`. */
const HTML_HEADING = /^(?:<details[^<>]*>\s*)?<(h[1-6]|summary)[^<>]*>(.*)<\/\1>\s*$/;
const BETWEEN_NAMES = / ?[/,&] ?| and | or /;
/** On a page among pages, what lies under such a label is an option, even if the page's own name was missed. */
const OPTIONS_LABEL = /^(required |optional )?(arguments|parameters|options)$/i;
const MOST_NAMES_IN_HEADING = 12;

/** A heading, and the blocks up to the next one that is no label such as "Examples". */
interface Part {
  heading: Block;
  index: number;
  blocks: Block[];
  /** The label that it lies right under, such as "Options", if that is no part of its own. */
  label?: Block;
}

/** Every heading of a file as a command's. `topic` is that of the file's name. */
export function headingCandidates(
  page: PageCandidate,
  topic: Topic | undefined,
  known: KnownCommands,
): HeadingCandidate[] {
  const { file } = page;
  const { lines, blocks: all } = outlineOf(file.page);
  const parts = partsOf(all, file.stated.length > 0);
  const containers = containersAmong(parts.map(({ heading }) => subjectOf(heading.text)));

  const candidates: HeadingCandidate[] = [];
  const open: HeadingCandidate[] = [];
  for (const { heading, index, blocks, label } of parts) {
    while ((open.at(-1)?.heading.depth ?? 0) >= heading.depth) open.pop();
    const above = open.at(-1);
    const outerTopic = above ? topicUnder(above) : topic;
    const isUnderOptions = file.folder !== undefined && OPTIONS_LABEL.test(label?.text ?? '');
    const calls = callsIn(blocks, lines);
    const names = eachName(
      heading,
      readHeading(heading, lines, blocks, { known, containers, above: above?.name }),
    );
    const made = names.map((naming): HeadingCandidate => ({
      ...naming,
      shape: 'heading',
      file,
      heading,
      index,
      line: file.page.line + heading.from,
      call: calls(naming.name),
      hasText: blocks.some(({ kind }) => kind !== 'markup'),
      isShared: names.length > 1,
      topic: isUnderOptions && naming.spelling !== 'dotted' ? 'other' : outerTopic,
      siblingKey: `${file.page.path}:${above?.index}:${heading.depth}`,
      cousinKey: `${file.page.path}:${heading.depth}`,
      parent: above ?? page,
      children: [],
    }));
    candidates.push(...made);
    open.push(...made.slice(0, 1));
  }
  for (const cousins of Map.groupBy(candidates, ({ cousinKey }) => cousinKey).values())
    followHabit(cousins, lines);
  return candidates;
}

/** What the text under a heading is about. A name, such as `CONFIG GET`, announces nothing. */
export function topicUnder(candidate: HeadingCandidate): Topic | undefined {
  const isName =
    candidate.syntax !== undefined || (candidate.spelling === 'dotted' && candidate.wording === '');
  return isName ? candidate.topic : topicWithin(candidate.topic, candidate.heading.text);
}

/** With `all`, a label starts a part too, since the config file may say that it is a command's name. */
function partsOf(blocks: Block[], all: boolean): Part[] {
  const parts: Part[] = [];
  let lastLabel: Block | undefined;
  for (const [index, block] of blocks.entries()) {
    const last = parts.at(-1);
    const isHeading = block.kind === 'heading';
    const heading =
      asHeading(block, blocks[index + 1]) ?? (isHeading && !continues(last, block, all) ? block : undefined);
    if (heading) {
      if (lastLabel && lastLabel.depth >= heading.depth) lastLabel = undefined;
      parts.push({ heading, index, blocks: [], label: lastLabel });
    } else {
      last?.blocks.push(block);
      if (isHeading) lastLabel = block;
    }
  }
  return parts;
}

/** What does a heading's job without `#`: HTML's, a fold's summary, or a name in bold right above its code. */
function asHeading(block: Block, next: Block | undefined): Block | undefined {
  const [, tag, html] = (block.kind === 'markup' && HTML_HEADING.exec(block.text)) || [];
  if (html !== undefined) {
    // A fold whose summary is a link only points to the command's page.
    if (tag === 'summary' && html.includes('href=')) return undefined;
    const text = plain(html);
    const isTitle = tag !== 'summary' || leadingName(subjectOf(text)) !== undefined;
    return isTitle && !labelOf(text)
      ? { ...block, text, depth: Number(tag?.slice(1)) || BOLD_DEPTH }
      : undefined;
  }
  if (block.kind !== 'paragraph' || block.style !== 'bold' || next?.kind !== 'code') return undefined;
  const name = leadingName(subjectOf(block.text));
  return name !== undefined && startsWithName(next.text, name) ? { ...block, depth: BOLD_DEPTH } : undefined;
}

/** A label such as "Examples" belongs to the part before it, and so does `### JARPUT key` under `## JARPUT`. */
function continues(last: Part | undefined, heading: Block, all: boolean): boolean {
  if (!last) return false;
  // "Usage" after "Install" starts a part of its own.
  const mayFollow = !all && heading.depth === last.heading.depth && topicOf(last.heading.text) === undefined;
  if (labelOf(heading.text)) return heading.depth > last.heading.depth || mayFollow;
  const name = subjectOf(last.heading.text);
  const next = heading.text.slice(name.length).trim();
  const isFirst = last.blocks.every(({ kind }) => kind !== 'heading');
  const repeatsName = startsWithName(heading.text, commandName(name)) && !/^[A-Z]{2}/.test(next);
  return heading.depth > last.heading.depth && isFirst && isWrittenAsName(name) && repeatsName;
}

/** One name, or each of a heading such as `MIN / MAX` with its own lines of the syntax. */
function eachName(heading: Block, naming: HeadingName): HeadingName[] {
  const written = subjectOf(heading.text).split(BETWEEN_NAMES, MOST_NAMES_IN_HEADING);
  if (naming.isSyntax || written.length < 2 || !isSpelledAsName(naming)) return [naming];
  const forms = naming.syntax?.text.split(/\n(?=\S)/) ?? [];
  const shared = written.map((each): HeadingName => {
    const name = commandName(each);
    const text = forms.filter((form) => startsWithName(form, name)).join('\n');
    return {
      ...naming,
      name,
      wording: '',
      syntax: naming.syntax && text ? { ...naming.syntax, text } : undefined,
    };
  });
  return written.every(isWrittenAsName) || shared.every(({ syntax }) => syntax) ? shared : [naming];
}

/** Where most headings have the arguments, `## QLEN` takes none, and `## QDEL id` is no sentence. */
function followHabit(cousins: HeadingCandidate[], lines: string[]): void {
  const named = cousins.filter((each) => isSpelledAsName(each) || each.isSyntax);
  const withArguments = named.filter(({ isSyntax }) => isSyntax);
  if (2 * withArguments.length < named.length) return;
  const spellings = new Set(withArguments.map(({ spelling }) => spelling));
  for (const candidate of cousins) {
    const subject = subjectOf(candidate.heading.text);
    const isAlike =
      isSpelledAsName(candidate) || (candidate.spelling !== 'word' && spellings.has(candidate.spelling));
    if (candidate.syntax || candidate.isShared || !isAlike) continue;
    if (!startsWithName(subject, candidate.name) || !readsAsSyntax(subject)) continue;
    candidate.wording = '';
    candidate.syntaxByHabit = headingAsSyntax(candidate.heading, lines);
  }
}
