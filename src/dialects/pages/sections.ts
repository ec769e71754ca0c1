import { commandName } from '../../model/command.ts';
import { labelOf } from './labels.ts';
import {
  isCapitals,
  isDotted,
  type KnownCommands,
  knownPrefix,
  leadingName,
  sharedName,
  startsWithName,
  subjectOf,
} from './names.ts';
import type { Block, Outline, Span } from './outline.ts';
import { findSyntax, type FoundSyntax, hasNotation, isShellUsage, readsAsSyntax } from './syntax-line.ts';

/** The part of a file that is about one command. */
export interface Section extends Span {
  name: string;
  heading: Block;
  blocks: Block[];
  /** The heading has the arguments, or is in a file where headings do. */
  syntaxInHeading: boolean;
  /** Its shape alone shows that it describes a command, whatever the metadata has. */
  isEvident: boolean;
  /** Its own lines of the syntax, where its heading and text are other commands' too. */
  ownSyntax?: FoundSyntax;
  /** The nearest heading above it that is no command's. */
  parent?: Block;
}

interface Candidate extends Omit<Section, 'from' | 'to'> {
  isKnown: boolean;
  /** Each command of a heading such as `MIN / MAX`. */
  sharers?: Pick<Section, 'name' | 'ownSyntax'>[];
  /** Its text shows a call of it. */
  isCalled: boolean;
}

/** A heading in bold, not in `#`, ends at any real one. */
const BOLD_DEPTH = 7;
const MOST_SHARERS = 12;
const COMMON_HEADING =
  /^(FAQS?|API|TODO|LICEN[CS]E|README|NOTES?|WARNING|IMPORTANT|CHANGELOG|AUTHORS|CLI|SDK)$/;
const ARGUMENT_WORD = /\s(key|KEY|\w+_\w+)(\s|$)/;

/** Every section whose heading names a command. */
export function findSections({ lines, blocks }: Outline, known: KnownCommands): Section[] {
  const headings = blocks.flatMap((block, index) => {
    const isBold = block.kind === 'paragraph' && block.style === 'bold';
    const name = isBold ? leadingName(subjectOf(block.text)) : undefined;
    const next = blocks[index + 1];
    if (name && next?.kind === 'code' && startsWithName(next.text, name))
      return [{ index, heading: { ...block, depth: BOLD_DEPTH } }];
    return block.kind === 'heading' && !labelOf(block.text) ? [{ index, heading: block }] : [];
  });
  const candidates = headings.map(({ index, heading }, at) =>
    candidateOf(heading, lines, blocks.slice(index + 1, headings[at + 1]?.index), known),
  );
  const commands = withPeers(candidates);

  const sections: Section[] = [];
  const above: Block[] = [];
  for (const [at, { index, heading }] of headings.entries()) {
    const command = commands[at];
    while ((above.at(-1)?.depth ?? 0) >= heading.depth) above.pop();
    if (!command) {
      above.push(heading);
      continue;
    }
    let next = at + 1;
    while (!commands[next] && (headings[next]?.heading.depth ?? 0) > heading.depth) next++;
    const below = blocks.slice(index + 1, headings[next]?.index);
    // "Notes" at a higher level are about the whole file.
    const outer = below.find(({ depth }) => depth > 0 && depth < heading.depth);
    const span = { from: heading.from, to: outer?.from ?? headings[next]?.heading.from ?? lines.length };
    const inside = below.filter(({ from }) => from < span.to);
    for (const sharer of command.sharers ?? [{}])
      sections.push({ ...command, ...span, ...sharer, blocks: inside, parent: above.at(-1) });
  }
  return sections;
}

function candidateOf(
  heading: Block,
  lines: string[],
  blocks: Block[],
  known: KnownCommands,
): Candidate | undefined {
  const subject = subjectOf(heading.text);
  const [first = ''] = subject.split(/[\s[<,/]/, 1);
  const line = findSyntax(lines, blocks, (text) => startsWithName(text, commandName(first)));
  if (line && isShellUsage(line.text)) return undefined;
  // "Set" and "List" head groups. A command's name is in capitals or dotted, unless its syntax follows.
  if (!isCapitals(first) && !isDotted(first) && !line?.labelled) return undefined;
  const sharers = line && sharersOf(subject, line);
  if (sharers?.[0]) {
    const traits = { syntaxInHeading: false, isEvident: true, isKnown: false, isCalled: true };
    return { name: sharers[0].name, heading, blocks, sharers, ...traits };
  }
  const knownName = knownPrefix(subject, known);
  const name = knownName ?? (line && sharedName(line.text, subject)) ?? leadingName(subject);
  const rest = subject.replace(/\s+/g, ' ').slice(name?.length);
  if (name === undefined || /^ ?([/,&]|and |or |vs\.? )/.test(rest)) return undefined;

  const hasArguments = heading.style === 'code' || hasNotation(rest) || ARGUMENT_WORD.test(rest);
  const syntaxInHeading = !line && hasArguments && startsWithName(subject, name);
  const isCalled = blocks.some(({ kind, text }) => kind === 'code' && isCalledIn(text, name));
  const isEvident =
    !!line || (syntaxInHeading && (rest !== '' || isDotted(first))) || (isDotted(first) && isCalled);
  // With more words, it may be a sentence about the command: "EXPIRE accuracy".
  const isPlain = rest === '' || syntaxInHeading;
  return {
    name,
    heading,
    blocks,
    syntaxInHeading,
    isEvident,
    isKnown: knownName !== undefined && (isPlain || readsAsSyntax(subject)),
    isCalled: isCalled || isDotted(first),
  };
}

/** The names in a heading that lists several, if each has a line in the syntax. */
function sharersOf(subject: string, syntax: FoundSyntax): Candidate['sharers'] {
  const names = subject.split(/ ?[/,&] ?| and | or /, MOST_SHARERS).map(commandName);
  const forms = syntax.text.split(/\n(?=\S)/);
  const sharers = names.map((name) => ({
    name,
    ownSyntax: { ...syntax, text: forms.filter((form) => startsWithName(form, name)).join('\n') },
  }));
  return names.length > 1 && sharers.every(({ ownSyntax }) => ownSyntax.text !== '') ? sharers : undefined;
}

/** A heading that is doubtful alone is a command's where its peers are. */
function withPeers(candidates: (Candidate | undefined)[]): (Candidate | undefined)[] {
  const byDepth = Map.groupBy(
    candidates.filter((candidate) => !!candidate),
    ({ heading }) => heading.depth,
  );
  const habits = new Map(
    [...byDepth].map(([depth, peers]) => {
      const areMost = (trait: (peer: Candidate) => boolean): boolean =>
        2 * peers.filter(trait).length >= peers.length;
      const habit = {
        commands: areMost(({ isEvident }) => isEvident),
        syntaxInHeading: areMost(({ syntaxInHeading }) => syntaxInHeading),
      };
      return [depth, habit];
    }),
  );
  return candidates.map((candidate) => {
    if (!candidate) return undefined;
    const { name, heading, blocks, isEvident, isKnown, isCalled } = candidate;
    const habit = habits.get(heading.depth);
    const subject = subjectOf(heading.text);
    const syntaxInHeading =
      candidate.syntaxInHeading ||
      (!!habit?.syntaxInHeading && startsWithName(subject, name) && readsAsSyntax(subject));
    const isLikePeers = !!habit?.commands && (isCalled || syntaxInHeading) && !COMMON_HEADING.test(subject);
    const isOnlyName = subject.length === name.length && blocks.length > 0;
    if (!isEvident && !isLikePeers && !(isKnown && isOnlyName)) return undefined;
    return { ...candidate, syntaxInHeading, isEvident: isEvident || isLikePeers };
  });
}

function isCalledIn(code: string, name: string): boolean {
  return code.split('\n').some((line) => startsWithName(line.replace(/^.{0,40}?[>$] /, ''), name));
}
