import type { Problem } from '../../model/diagnostic.ts';
import { escapeMarkdown } from '../../text/escape.ts';
import { LIMITS } from '../../model/limits.ts';
import { didYouMean } from '../../text/near-match.ts';
import { TooDeepError } from '../parse.ts';
import { BLOCKS, type Line, trimmed } from './blocks.ts';
import { findTags, type Tag } from './tags.ts';

export interface Expanded {
  text: string;
  /** For each line of `text`, the line of the page that it came from. Absent if nothing moved. */
  origins?: number[];
}

interface Frame {
  tag?: Tag;
  lines: Line[];
  /** A block has just ended, so the next text must start a new paragraph. */
  afterBlock?: boolean;
}

/**
 * Turns Hugo shortcodes into plain Markdown. This comes before parsing, as it does in Hugo: with a
 * shortcode for its address, a link is no link to the parser.
 */
export function expandShortcodes(
  text: string,
  report: (line: number, problem: Omit<Problem, 'file'>) => void,
): Expanded {
  if (!/\{\{[<%]/.test(text)) return { text };
  const outer: Frame[] = [];
  let frame: Frame = { lines: [{ text: '', origin: 0 }] };
  let [done, line] = [0, 0];

  for (const tag of findTags(text)) {
    line = append(frame, text.slice(done, tag.start), line);
    const block = BLOCKS.get(tag.name);
    if (tag.name === 'relref' || tag.name === 'ref') append(frame, addressOf(tag), line);
    else if (tag.name === 'image' || tag.name === 'figure')
      append(frame, tag.closing ? '' : imageOf(tag), line);
    else if (!block && !tag.closing) report(line, unknown(tag));
    // The texts of two shortcodes that touch must not run into one word.
    else if (!block) append(frame, text.startsWith('{{', tag.end) ? ' ' : '', line);
    else if (!tag.paired && !tag.selfClosing && tag.name !== 'clients-example') report(line, unpaired(tag));
    else if (tag.paired && !tag.closing) {
      if (outer.push(frame) > LIMITS.markdownLevels) throw new TooDeepError();
      frame = { tag, lines: [{ text: '', origin: line }] };
    } else if (tag.paired) {
      const { tag: opening = tag, lines } = frame;
      const made = (own: string): Line => ({ text: own, origin: lines[0]?.origin ?? line });
      frame = outer.pop() ?? frame;
      insert(frame, block(opening, dedented(trimmed(lines)), made), line);
    }
    line += text.slice(tag.start, tag.end).split('\n').length - 1;
    done = tag.end;
  }
  append(frame, text.slice(done), line);
  return {
    text: frame.lines.map((each) => each.text).join('\n'),
    origins: frame.lines.map(({ origin }) => origin),
  };
}

/** Returns the line of the page at the end of the text. */
function append(frame: Frame, text: string, line: number): number {
  let [first = '', ...rest] = text.split('\n');
  let origin = line;
  if (frame.afterBlock && text !== '') {
    if (first.trim() !== '') [rest, origin] = [['', first.trimStart(), ...rest], origin - 2];
    else if (rest.length > 1 ? rest[0]?.trim() !== '' : rest[0]?.trim())
      [rest, origin] = [['', ...rest], origin - 1];
    [first, frame.afterBlock] = ['', false];
  }
  const last = frame.lines.at(-1);
  if (last) last.text += first;
  for (const next of rest) frame.lines.push({ text: next, origin: ++origin });
  return origin;
}

/** Puts a block on lines of its own, indented as its opening tag was. */
function insert(frame: Frame, block: Line[], line: number): void {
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

function dedented(lines: Line[]): Line[] {
  const indent = lines.reduce(
    (least, { text }) => (text.trim() === '' ? least : Math.min(least, text.search(/\S/))),
    Infinity,
  );
  return lines.map(({ text, origin }) => ({ text: text.slice(indent), origin }));
}

/** Hugo looks a path up beside the page and then from the root; so does our resolver. */
function addressOf({ positional, named }: Tag): string {
  return (positional[0] ?? named.get('path') ?? '').trim().replaceAll(' ', '%20');
}

function imageOf({ named }: Tag): string {
  const address = named.get('src') ?? named.get('filename') ?? '';
  return `![${escapeMarkdown(named.get('alt') ?? named.get('caption') ?? named.get('title') ?? '')}](<${address.replace(/[<>\n]/g, '')}>)`;
}

function unpaired({ name, closing }: Tag): Omit<Problem, 'file'> {
  const message = `The shortcode "${name}" is never ${closing ? 'opened' : 'closed'}, so it is dropped and its text is kept.`;
  return {
    id: 'unknown-shortcode',
    message,
    hint: `Write {{< ${name} >}} before the text and {{< /${name} >}} after it.`,
  };
}

function unknown({ name }: Tag): Omit<Problem, 'file'> {
  return {
    id: 'unknown-shortcode',
    message: `The shortcode "${name}" is not known, so only the text inside it is kept.`,
    hint: didYouMean(name, [...BLOCKS.keys(), 'relref']) ?? 'Write it as plain Markdown.',
  };
}
