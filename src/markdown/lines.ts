/** A line of Markdown, and the line of the page, from 0, that it came from. */
export interface Line {
  text: string;
  origin: number;
}

export interface Expanded {
  text: string;
  /** For each line of `text`, the line of the page that it came from. Absent if nothing moved. */
  origins?: number[];
}

/** Lines that are being put together. */
export interface Frame {
  lines: Line[];
  /** A block has just ended, so the next text must start a new paragraph. */
  afterBlock?: boolean;
}

export function joined(lines: Line[]): Expanded {
  return { text: lines.map(({ text }) => text).join('\n'), origins: lines.map(({ origin }) => origin) };
}

export function trimmed(lines: Line[]): Line[] {
  const written = ({ text }: Line): boolean => text.trim() !== '';
  return lines.slice(Math.max(0, lines.findIndex(written)), lines.findLastIndex(written) + 1);
}

/** A callout in plain Markdown: a quote that opens with its title in bold. */
export function quoted(title: string, body: Line[], made: (text: string) => Line): Line[] {
  const lines = [made(`**${title}**`), made(''), ...body];
  return lines.map(({ text, origin }) => ({ text: text === '' ? '>' : `> ${text}`, origin }));
}

/** Returns the line of the page at the end of the text. */
export function append(frame: Frame, text: string, line: number): number {
  const written = text.split('\n');
  const lines = frame.afterBlock && text !== '' ? asNewParagraph(written) : written;
  if (text !== '') frame.afterBlock = false;
  const last = frame.lines.at(-1);
  if (last) last.text += lines[0] ?? '';
  // Lines that were put in front must not shift the numbers of those that follow.
  let origin = line - (lines.length - written.length);
  lines.slice(1).forEach((next) => frame.lines.push({ text: next, origin: ++origin }));
  return origin;
}

/** Leaves the current line as it is, and has a blank line before any text. */
function asNewParagraph(lines: string[]): string[] {
  const first = lines[0] ?? '';
  const rest = lines.slice(1);
  if (first.trim() !== '') return ['', '', first.trimStart()].concat(rest);
  return (rest[0]?.trim() ? ['', ''] : ['']).concat(rest);
}

/** Puts a block on lines of its own, indented as its opening tag was. */
export function insert(frame: Frame, block: Line[], line: number): void {
  if (block.length === 0) return;
  const current = frame.lines.at(-1)?.text ?? '';
  // A table's cell holds one line.
  if (/^\s*\|/.test(current))
    return void append(
      frame,
      block
        .map(({ text }) => text.replace(/^(> ?|```.*)/, ''))
        .filter(Boolean)
        .join(' '),
      line,
    );
  const indent = ' '.repeat(/^\s*(?:(?:[-*+]|\d+[.)]) +)?/.exec(current)?.[0].length ?? 0);
  if (current.trim() === '') frame.lines.pop();
  if (frame.lines.at(-1)?.text.trim()) frame.lines.push({ text: '', origin: line });
  for (const { text, origin } of block) frame.lines.push({ text: text === '' ? '' : indent + text, origin });
  frame.afterBlock = true;
}

/** Takes the first written line's indent off every line, as far as each has it. */
export function unindented(lines: Line[]): Line[] {
  const indent = lines.find(({ text }) => text.trim() !== '')?.text.search(/\S/) ?? 0;
  return lines.map(({ text, origin }) => ({
    text: text.slice(Math.min(indent, text.search(/\S|$/))),
    origin,
  }));
}
