import { htmlText } from '../../markdown/plain-text.ts';
import { labelledLine } from '../pages/labels.ts';
import type { Block, Span } from '../pages/outline.ts';

/** One or more ways to write a command, as they stand in a text. */
export interface Form {
  text: string;
  /** Its first line, from 0, and its column, from 1. */
  row: number;
  column: number;
  /** The lines that hold it, and its label. They leave the text when it is shown as the syntax. */
  spans: Span[];
  /** The sentence before it leads into it. */
  isInSentence?: boolean;
}

/** Whether a text starts with the name that is looked for. */
export type Opens = (text: string) => boolean;

const WRAPPED_CODE =
  /^(?:\{\{[<%] *highlight[^{}]*\}\}|<pre[^<>]*>(?:<code[^<>]*>)?)([^]*?)(?:\{\{[<%] *\/ *highlight[^{}]*\}\}|(?:<\/code>)?<\/pre>)$/;
/** A sentence may start with the name too. */
const PROSE = /[^.]\.$|[,`。]|:$| (the|an?|is|are|of|to|with|command|returns) /;

export function isSentence(line: string): boolean {
  return PROSE.test(line);
}

/** The line that a block holds: as code, as a paragraph or quote, or inside `<pre>` or a shortcode. */
export function formIn(block: Block, lines: string[], opens: Opens): Form | undefined {
  if (block.kind === 'code') return formInCode(block, lines, opens);
  const wrapped = WRAPPED_CODE.exec(lines.slice(block.from, block.to).join('\n').trim())?.[1];
  if (wrapped !== undefined) {
    const text = block.kind === 'markup' && wrapped.includes('&') ? htmlText(wrapped) : wrapped;
    return formInCode({ ...block, text }, lines, opens);
  }
  if (!['paragraph', 'blockquote', 'list'].includes(block.kind)) return undefined;
  const written = lines
    .slice(block.from, block.to)
    .map((line) => line.replace(/^[>\s]*([-*+] )?/, '').trim());
  const fact = written.findIndex((line) => labelledLine(line));
  const own = fact === -1 ? written : written.slice(0, fact);
  const isCode = own.every((line) => /^(`+)[^`]+\1$/.test(line));
  if (!isCode && own.some(isSentence)) return undefined;
  return formOnLines({ from: block.from, to: block.from + own.length }, lines, own, opens);
}

/** The line that some Markdown spells: `**POP** _key_` is `POP key`. */
export function formOnLines(span: Span, lines: string[], values: string[], opens: Opens): Form | undefined {
  const plain = values.map((value) =>
    value
      .replace(/\\([|<>[\]_*])/g, '$1')
      .replace(/`|\*\*/g, '')
      .replace(/(?<![\w*])([_*])(\w[\w-]*?)\1(?![\w*])/g, '$2'),
  );
  const text = plain.join('\n').trim();
  const column = (lines[span.from] ?? '').indexOf(text.split(/\s/, 1)[0] ?? '') + 1;
  return opens(text) ? { text, row: span.from, column: Math.max(1, column), spans: [span] } : undefined;
}

function formInCode(block: Block, lines: string[], opens: Opens): Form | undefined {
  if (!opens(block.text)) return undefined;
  const code = block.text.trimEnd().split('\n');
  const blank = code.findIndex((line) => line.trim() !== '');
  const first = code[blank] ?? '';
  const indent = new RegExp(`^\\s{0,${first.search(/\S/)}}`);
  const isFenced = /^ {0,3}(```|~~~)/.test(lines[block.from] ?? '');
  const row = block.from + Number(isFenced) + blank;
  return {
    text: code
      .slice(blank)
      .map((line) => line.replace(indent, ''))
      .join('\n'),
    row,
    column: (lines[row] ?? '').search(/\S/) + 1,
    spans: [block],
  };
}
