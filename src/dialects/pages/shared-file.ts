import type { Document } from '../../model/document.ts';
import { routes, slugOf } from '../../model/urls.ts';
import { codeSpan } from '../../text/escape.ts';
import type { Section } from '../finder/candidate.ts';
import type { Forms } from '../finder/sections.ts';
import { HEADING_SYNTAX, writtenSyntax } from '../syntax-line/written.ts';
import { loose, subjectOf } from './names.ts';
import { blankOut, type Block, outlineOf } from './outline.ts';

const sharedBlocks = new WeakMap<Document, Block[]>();

/** A command's sections as a page of its own. */
export function pageOf(file: Document, forms: Forms): Document {
  const { lines } = outlineOf(file);
  const [first] = forms;
  const { heading, name, syntax, isSyntax, syntaxByHabit, isShared } = first.candidate;
  const to = (forms.at(-1) ?? first).to;
  const isOnlyName = `-${loose(name)}`.endsWith(`-${loose(subjectOf(heading.text))}`);
  const saysMore =
    (isOnlyName && heading.text.endsWith(']')) || /(:| [-–—]) | \([a-z ]+\)$|（|since /i.test(heading.text);
  const dropsHeading =
    forms.length === 1 && (isOnlyName || isSyntax || !!syntaxByHabit || (isShared && !syntax)) && !saysMore;
  const from = dropsHeading ? heading.to : first.from;
  const text = lines.slice(from, to).join('\n');

  const lowerCase = text.toLowerCase();
  const isNeeded = ({ kind, anchor }: Block): boolean =>
    kind === 'definition' ? lowerCase.includes(`${anchor}]`) : /[<{]/.test(text);
  const definitions = sharedBlocksOf(file)
    .filter((block) => (block.from < from || block.from >= to) && isNeeded(block))
    .map((block) => lines.slice(block.from, block.to).join('\n'));
  const headings = forms
    .flatMap((form) => [form.candidate.heading, ...form.blocks])
    .filter(({ depth }) => depth > 0);
  return {
    ...file,
    text: [text, ...definitions].join('\n\n'),
    line: file.line + from,
    frontMatter: {},
    syntax: syntaxOf(file, forms),
    sharedAnchors: headings.flatMap(({ anchor, text: words }, index) =>
      anchor === undefined ? [] : [[anchor, index === 0 ? '' : words]],
    ),
  };
}

/** A file imports its parts, and defines its links and footnotes, once for all sections. */
function sharedBlocksOf(file: Document): Block[] {
  const isShared = ({ kind, text }: Block): boolean =>
    kind === 'definition' || (kind === 'markup' && text.startsWith('import '));
  const blocks = sharedBlocks.get(file) ?? outlineOf(file).blocks.filter(isShared);
  sharedBlocks.set(file, blocks);
  return blocks;
}

/** What is left of a file once some commands have pages. Each leaves a link, so that the rest still reads. */
export function remainderOf(file: Document, taken: Section[][]): Document | undefined {
  const { lines, blocks } = outlineOf(file);
  const inside = new Set(taken.flat().flatMap((section) => section.blocks));
  const starts = new Set(taken.flat().map(({ from }) => from));
  const isProse = ({ kind, from, to }: Block): boolean =>
    !['heading', 'markup', 'definition'].includes(kind) &&
    !starts.has(from) &&
    !isContents(lines.slice(from, to));
  if (!blocks.some((block) => !inside.has(block) && isProse(block))) return undefined;

  const kept = blankOut(lines, taken.flat());
  for (const { kind, from, to } of blocks)
    if (kind === 'definition') kept.splice(from, to - from, ...lines.slice(from, to));
  let row = 0;
  for (const [index, [first]] of taken.entries()) {
    if (!first) continue;
    const { from, candidate } = first;
    // Links of neighbours go on neighbouring lines, which makes one tight list.
    const isNeighbour = (taken[index - 1]?.at(-1)?.to ?? -1) >= from;
    row = isNeighbour && kept[row + 1] === '' ? row + 1 : from;
    kept[row] = `- [${codeSpan(candidate.name)}](${routes.command(slugOf(candidate.name))})`;
  }
  return { ...file, text: kept.join('\n') };
}

/** The line in the heading, or the lines of all forms. One form's own Syntax section is found later. */
function syntaxOf(file: Document, forms: Forms): Document['syntax'] {
  const written = forms.flatMap(({ candidate: { syntax, syntaxByHabit, isSyntax, isShared } }) => {
    const inHeading = isSyntax ? syntax : syntaxByHabit;
    if (inHeading) return [{ ...inHeading, rule: HEADING_SYNTAX }];
    return syntax?.rule && (isShared || forms.length > 1) ? [{ ...syntax, rule: syntax.rule }] : [];
  });
  const [first] = written;
  return first && { ...writtenSyntax(file, first), text: written.map(({ text }) => text).join('\n') };
}

function isContents(lines: string[]): boolean {
  return lines.every((line) => /^\s*([-*+] +\[.*\]\(#[^()]*\))?\s*$/.test(line));
}
