import type { Document } from '../../model/document.ts';
import { routes, slugOf } from '../../model/urls.ts';
import { codeSpan } from '../../text/escape.ts';
import { loose, subjectOf } from './names.ts';
import { blankOut, type Block, outlineOf } from './outline.ts';
import type { Section } from './sections.ts';
import { findSyntax } from './syntax-line.ts';

/** The sections of one file that are about one command: one, or one for each of its forms. */
export type Forms = [Section, ...Section[]];

export function formsOf(sections: Section[]): Forms[] {
  const runs: Forms[] = [];
  for (const section of sections) {
    const last = runs.at(-1)?.at(-1);
    if (last?.name === section.name && last.to === section.from) runs.at(-1)?.push(section);
    else runs.push([section]);
  }
  return runs;
}

/** A command's sections as a page of its own. */
export function pageOf(file: Document, forms: Forms): Document {
  const { lines, blocks } = outlineOf(file);
  const [first] = forms;
  const to = (forms.at(-1) ?? first).to;
  const isOnlyName = forms.length === 1 && loose(subjectOf(first.heading.text)) === loose(first.name);
  const saysMore = /(:| [-–—]) | \([a-z ]+\)$/i.test(first.heading.text);
  const dropsHeading = forms.length === 1 && (isOnlyName || first.syntaxInHeading) && !saysMore;
  const from = dropsHeading ? first.heading.to : first.from;
  const text = lines.slice(from, to).join('\n');

  // A file imports its parts, and defines its links and footnotes, once for all sections.
  const lowerCase = text.toLowerCase();
  const isNeeded = ({ kind, anchor, text: words }: Block): boolean =>
    kind === 'definition'
      ? lowerCase.includes(`${anchor}]`)
      : kind === 'markup' && words.startsWith('import ') && /[<{]/.test(text);
  const definitions = blocks
    .filter((block) => (block.from < from || block.from >= to) && isNeeded(block))
    .map((block) => lines.slice(block.from, block.to).join('\n'));
  const headings = forms.flatMap((form) => [form.heading, ...form.blocks]).filter(({ depth }) => depth > 0);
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

/** What is left of a file once some commands have pages. Each leaves a link, so that the rest still reads. */
export function remainderOf(file: Document, taken: Forms[]): Document | undefined {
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
  for (const [index, [{ name, from }]] of taken.entries()) {
    // Links of neighbours go on neighbouring lines, which makes one tight list.
    const isNeighbour = (taken[index - 1]?.at(-1)?.to ?? -1) >= from;
    row = isNeighbour && kept[row + 1] === '' ? row + 1 : from;
    kept[row] = `- [${codeSpan(name)}](${routes.command(slugOf(name))})`;
  }
  return { ...file, text: kept.join('\n') };
}

/** The line in the heading, or the lines of all forms. One form's own Syntax section is found later. */
function syntaxOf(file: Document, forms: Forms): Document['syntax'] {
  const { lines } = outlineOf(file);
  const written = forms.flatMap(({ heading, blocks, syntaxInHeading, ownSyntax }) => {
    if (ownSyntax) return [ownSyntax];
    const column = (lines[heading.from] ?? '').search(/[\w]/) + 1;
    if (syntaxInHeading) return [{ text: subjectOf(heading.text), row: heading.from, column }];
    const [word = ''] = subjectOf(heading.text).split(' ');
    return forms.length > 1
      ? (findSyntax(lines, blocks, (text) => text.trimStart().startsWith(word)) ?? [])
      : [];
  });
  const [first] = written;
  return (
    first && {
      text: written.map(({ text }) => text).join('\n'),
      line: file.line + first.row,
      column: first.column,
    }
  );
}

function isContents(lines: string[]): boolean {
  return lines.every((line) => /^\s*([-*+] +\[.*\]\(#[^()]*\))?\s*$/.test(line));
}
