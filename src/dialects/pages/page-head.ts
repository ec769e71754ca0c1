import { parseSyntax } from '../../grammar/syntax/parse.ts';
import type { Document, WrittenSyntax } from '../../model/document.ts';
import { allMatches, type Data, textOf } from '../../text/data.ts';
import { codeFence } from '../../text/escape.ts';
import { hasNotation, readsAsSyntax } from '../syntax-line/call-or-syntax.ts';
import { findSyntax, type FoundSyntax } from '../syntax-line/rules.ts';
import { HEADING_SYNTAX, writtenSyntax } from '../syntax-line/written.ts';
import { findFacts, isStated } from './facts.ts';
import { labelledHeading, labelOf } from './labels.ts';
import { hasName, loose, startsWithName, subjectOf } from './names.ts';
import { blankOut, type Block, type Outline, outlineOf, type Span, titleBlock } from './outline.ts';

/** Few pages of a reference with full metadata have any of these, and the rest need no parsing. */
const MAY_HAVE_HEAD =
  /^===|^[#>\s|*_+-]{0,16}(command )?(syntax|format|usage|synopsis|grammar|signature|(time )?complexity|acl|categories|since|availab|added in|introduced in|[^\0-\x7f])/im;

const EXAMPLES = /^(@|#+ )examples?\s*$/im;
const OPENING_WORDS = /^[#>\s`*]{0,12}(\w+)(?: (\w+))?/gm;

/** A file opens with its title. A section has lost its heading, and several forms keep all of theirs. */
export type Head = 'file' | 'section' | 'forms';

/**
 * Takes a command's name, syntax and facts out of its text, since its page shows them above the text.
 * `stated` is what metadata says of it. What the text says otherwise stays in the text.
 */
export function liftHead(page: Document, name: string, stated: Data, head: Head): Document {
  if (head === 'forms') return { ...page, ...withoutLines(page, outlineOf(page), []) };
  const isSection = head === 'section';
  if (!isSection && !MAY_HAVE_HEAD.test(page.text) && !opensALine(page.text, name)) return page;
  const outline = outlineOf(page);
  const opens = (text: string): boolean => startsWithName(text, name);
  const first = titleBlock(outline);
  // A section has lost its own heading, so one with arguments under that is its syntax.
  const title = first && isSection && findSyntax(outline.lines, [first], opens) ? undefined : first;
  const isName = title !== undefined && (isTitleOf(title, name) || title.text === page.syntax?.text);
  // A title that stays, such as "GET: read a value", does not start another subject.
  const blocks = outline.blocks.filter(
    (block) => block !== title || labelOf(block.text) || !(isName || hasName(block.text, name)),
  );
  const cuts: Span[] = isName ? [title] : [];
  const anchors = isName && title.anchor ? [title.anchor] : [];

  const inText = findSyntax(outline.lines, blocks, opens);
  // Under a heading or a row that has the syntax, code is an example unless a label says otherwise.
  const found = page.syntax?.chosenBy && !inText?.rule.isLabelled ? undefined : inText;
  const line = found && isTheSyntax(found, name, stated, page.frontMatter) ? found : undefined;
  if (line) cuts.push(...line.spans);
  const frontMatter = { ...page.frontMatter };
  for (const fact of findFacts(outline.lines, blocks)) {
    const metadata = { ...page.frontMatter, ...stated };
    const isNew = metadata[fact.key] === undefined;
    if (isNew && fact.value !== '') frontMatter[fact.key] = fact.value;
    if (isNew || isStated(fact, metadata)) cuts.push(fact.span);
  }

  // With the head gone, "Description" would head the whole text.
  const opening = blocks.find(
    ({ kind, from }) => kind !== 'markup' && !cuts.some((cut) => from >= cut.from && from < cut.to),
  );
  const [description, another] = blocks.filter(({ text }) => labelOf(text) === 'description');
  // Of two such headings the first must stay, or the summary would come from the second.
  if (opening && opening === description && !another && (cuts.length > 0 || isSection)) cuts.push(opening);

  const inHeading = isName && !line && !isSection ? syntaxIn(title, page, name) : undefined;
  const syntax = line ? writtenSyntax(page, line) : inHeading;
  if (cuts.length === 0 && !isSection) return page;
  const cutHeadings = blocks.filter(
    ({ kind, from }) => kind === 'heading' && cuts.some((cut) => cut.from === from),
  );
  return {
    ...page,
    ...withoutLines(page, outline, cuts),
    frontMatter,
    syntax: syntax ?? page.syntax,
    liftedAnchors: [...anchors, ...cutHeadings.flatMap(({ anchor }) => anchor ?? [])],
  };
}

/** Whether a line above the examples starts with the name, as a title or a syntax line would. */
function opensALine(text: string, name: string): boolean {
  const above = text.slice(0, Math.max(0, text.search(EXAMPLES)) || undefined);
  // Compiling a pattern for each name is slow, and most pages are ruled out without one.
  const start = /^\w*/.exec(name)?.[0].toLowerCase() ?? '';
  const isStart = (word = ''): boolean => word.toLowerCase().startsWith(start);
  const mayOpen = allMatches(OPENING_WORDS, above).some((words) => isStart(words[1]) || isStart(words[2]));
  if (start !== '' && !mayOpen) return false;
  return new RegExp(`^[#>\\s\`*]{0,12}(\\w+ )?${name.replace(/\W/g, '.')}(?![\\w\`])`, 'im').test(above);
}

function isTitleOf({ text }: Block, name: string): boolean {
  const subject = subjectOf(text);
  const isSyntax = startsWithName(subject, name) && (hasNotation(subject) || / key\b/.test(subject));
  // A title that says more than the name is worth keeping.
  return !/(:| [-–—]) |\)$/.test(text) && (loose(subject) === loose(name) || isSyntax);
}

function syntaxIn(title: Block, page: Document, name: string): WrittenSyntax | undefined {
  if (title.text.length <= name.length || !startsWithName(title.text, name) || !readsAsSyntax(title.text))
    return undefined;
  const isOnlyName = loose(subjectOf(title.text)) === loose(name);
  const form = {
    text: title.text,
    row: title.from,
    column: title.depth + 2,
    spans: [],
    rule: HEADING_SYNTAX,
  };
  return isOnlyName ? undefined : writtenSyntax(page, form);
}

/** Where the arguments are known, a line leaves the text only if the page's syntax will say all that it does. */
function isTheSyntax(
  { text, rule: { isLabelled: labelled }, isInSentence }: FoundSyntax,
  name: string,
  stated: Data,
  frontMatter: Data,
): boolean {
  const metadata = { ...frontMatter, ...stated };
  const given = [metadata.arguments, textOf(metadata.syntax_fmt ?? metadata.syntax)].filter(Boolean);
  if (given.length === 0 && (labelled || metadata.arity === undefined)) return true;
  if ('fault' in parseSyntax(text, name)) return given.length === 0;
  if (labelled || isInSentence) return labelled;
  // A first block that leaves arguments out is an example, or one form among several.
  const words = JSON.stringify(given).toLowerCase();
  const isBare = text.trim().length === name.length;
  if (isBare) return given.flat().length === 0;
  const own =
    text
      .slice(name.length)
      .toLowerCase()
      .match(/[\w-]+/g) ?? [];
  return (
    hasNotation(text) ||
    (own.every((word) => words.includes(`"${word}"`)) && own.length >= given.flat().length)
  );
}

function withoutLines(
  page: Document,
  { lines, blocks }: Outline,
  cuts: Span[],
): Pick<Document, 'text' | 'line'> {
  const kept = blankOut(lines, cuts);
  const left = blocks.filter(({ from, to }) => kept.slice(from, to).some((line) => line.trim() !== ''));
  // What is left of a quote or table that held only facts.
  for (const { from, to, kind } of left) {
    const isFrame = (line: string, index: number): boolean =>
      /^[>\s|:-]*$/.test(line) || (kind === 'table' && index === 0);
    if (['table', 'blockquote'].includes(kind) && cuts.some((cut) => cut.from >= from && cut.from < to)) {
      const rows = kept.slice(from, to);
      const rest = rows.every(isFrame) ? [] : rows.filter((line) => line !== '');
      kept.fill('', from, to).splice(from, rest.length, ...rest);
    }
  }
  const examples = examplesFromHeadings(kept, left);
  raiseHeadings(kept, left);
  while (/^\s*([-*_]{3,})?\s*$/.test(kept.at(-1) ?? 'end')) kept.pop();
  kept.push(...examples);
  const blank = kept.findIndex((line) => line.trim() !== '');
  return {
    text: blank === -1 ? '' : `${kept.slice(blank).join('\n')}\n`,
    line: page.line + Math.max(0, blank),
  };
}

/** A heading that holds a whole example, as "Example: `GET a`" does, would head the text after it. It moves to the end. */
function examplesFromHeadings(lines: string[], blocks: Block[]): string[] {
  const calls = blocks.flatMap(({ from, kind }) => {
    const heading = kind === 'paragraph' ? labelledHeading(lines[from] ?? '') : undefined;
    if (heading?.label !== 'examples') return [];
    lines[from] = '';
    return [heading.value.replaceAll('`', '')];
  });
  return calls.length > 0 ? ['', '## Example', '', codeFence('', calls.join('\n'))] : [];
}

/** The page's name is its one first-level heading, so its sections start at the second. */
function raiseHeadings(lines: string[], blocks: Block[]): void {
  const headings = blocks.filter(
    ({ kind, from }) => kind === 'heading' && /^ {0,3}#/.test(lines[from] ?? ''),
  );
  const top = headings.reduce((least, { depth }) => Math.min(least, depth), Infinity);
  for (const { from, depth } of top > 2 ? headings : [])
    lines[from] = (lines[from] ?? '').replace(/#+/, '#'.repeat(depth - top + 2));
  // With no headings, a label alone on its line does their job.
  for (const { from, to, kind, text } of headings.length === 0 ? blocks : []) {
    const label = kind === 'paragraph' && to === from + 1 ? labelOf(text) : undefined;
    const isMarked = /^(\*\*|__)|[:：]\s*$/.test(lines[from] ?? '');
    if (label && isMarked) lines[from] = `## ${text.trim().replace(/ ?[:：]$/, '')}`;
  }
}
