import type { Problem } from '../../model/diagnostic.ts';
import { escapeMarkdown } from '../../text/escape.ts';
import { LIMITS } from '../../model/limits.ts';
import { didYouMean } from '../../text/near-match.ts';
import { TooDeepError } from '../parse.ts';
import { append, type Expanded, type Frame, insert, joined, type Line, trimmed } from '../lines.ts';
import { BLOCKS } from './blocks.ts';
import { findTags, type Tag } from './tags.ts';

type OpenFrame = Frame & { tag?: Tag };

/**
 * Turns Hugo shortcodes into plain Markdown. This comes before parsing, as it does in Hugo: with a
 * shortcode for its address, a link is no link to the parser.
 */
export function expandShortcodes(
  text: string,
  report: (line: number, problem: Omit<Problem, 'file'>) => void,
  resolve: (address: string) => string,
): Expanded {
  if (!/\{\{[<%]/.test(text)) return { text };
  const outer: OpenFrame[] = [];
  let frame: OpenFrame = { lines: [{ text: '', origin: 0 }] };
  let [done, line] = [0, 0];

  for (const tag of findTags(text)) {
    line = append(frame, text.slice(done, tag.start), line);
    const block = BLOCKS.get(tag.name);
    // No link is read in code, so the address is resolved here.
    if (tag.inCode) append(frame, resolve(addressOf(tag)), line);
    else if (tag.name === 'relref' || tag.name === 'ref') append(frame, addressOf(tag), line);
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
  return joined(frame.lines);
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
