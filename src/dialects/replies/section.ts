const TITLE =
  /^(?:resp[23]? |resp2\/resp3 )?(?:returns?|repl(?:y|ies)|responses?|results?|返回值)(?: (?:values?|information|types?|format))?$/;
/** Under an example, these words head its output. So they count only as a heading. */
const ALSO_IN_EXAMPLES = /^(?:results?|responses?)$/;
const HEADING = /^(#{1,6}) +(.*)/;
const FENCE = /^\s*(`{3,}|~{3,})/;
/** `**Returns:** the size`, `Return value:` or `**Examples**`. */
const LABELS = [/^\*\*([^*]{2,30})\*\*[:：]?(.*)/, /^([A-Z][\w ]{2,20}|返回值)[:：]()\s*$/];
/** Most lines are prose, which this tells at once. */
const MAY_OPEN = /^[@#*返]|^[A-Z][\w ]{2,20}[:：]/;
/** Labels that open another part of a page. Others, such as `**Integer reply:**`, belong to the section. */
const OTHER_PART =
  /^(?:(?:code |usage )?examples?|errors?|notes?|syntax|arguments|parameters|see also|history|(?:使用)?示例)$/;
/** A label ranks below every heading. */
const LABEL_DEPTH = 7;

export interface ReturnSection {
  /** As written, such as "RESP3 Reply". */
  title: string;
  text: string;
  /** The row of its title in the page's text, from 0. */
  row: number;
}

interface Opening {
  title: string;
  depth: number;
  /** What follows a label on its line. */
  rest: string;
}

/** The parts of a page that say what it returns. They are found line by line, so that only they are parsed. */
export function returnSections(page: string): ReturnSection[] {
  const sections: (Opening & { row: number; lines: string[] })[] = [];
  let open: (typeof sections)[number] | undefined;
  let fence: string | undefined;
  let examplesDepth: number | undefined;
  for (const [row, line] of page.split('\n').entries()) {
    const mark = FENCE.exec(line)?.[1];
    if (mark && !fence && !line.trim().slice(mark.length).includes('`')) fence = mark;
    else if (mark && fence && mark.startsWith(fence)) fence = undefined;
    const opening = fence ? undefined : openingOf(line);
    if (opening) {
      if (open && opening.depth <= open.depth) open = undefined;
      if (examplesDepth && opening.depth <= examplesDepth) examplesDepth = undefined;
      if (/\bexamples?\b/.test(opening.title)) examplesDepth ??= opening.depth;
    }
    if (open) open.lines.push(line);
    else if (opening && TITLE.test(opening.title) && !examplesDepth) {
      open = { ...opening, row, lines: [opening.rest] };
      sections.push(open);
    }
  }
  return sections.map(({ title, row, lines }) => ({ title, row, text: lines.join('\n').trim() }));
}

function openingOf(line: string): Opening | undefined {
  if (!MAY_OPEN.test(line)) return undefined;
  if (/^@(?:return|reply|examples?|history)\s*$/.test(line))
    return { title: line.trim().slice(1), depth: 2, rest: '' };
  const [, hashes, heading = ''] = HEADING.exec(line) ?? [];
  if (hashes) return { title: plainTitle(heading), depth: hashes.length, rest: '' };
  const [, label, rest = ''] = LABELS.map((pattern) => pattern.exec(line)).find(Boolean) ?? [];
  if (label === undefined) return undefined;
  const title = plainTitle(label);
  // "**Returns** the size" is a sentence.
  if (rest.trim() !== '' && !/[:：]/.test(line.slice(0, -rest.length))) return undefined;
  const isPart = OTHER_PART.test(title) || (TITLE.test(title) && !ALSO_IN_EXAMPLES.test(title));
  return isPart ? { title, depth: LABEL_DEPTH, rest } : undefined;
}

function plainTitle(written: string): string {
  return written
    .replace(/\{#[\w-]*\}|[*_:：#]/g, '')
    .trim()
    .toLowerCase();
}
