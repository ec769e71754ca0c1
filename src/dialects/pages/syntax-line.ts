import { htmlText } from '../../markdown/plain-text.ts';
import { labelledLine, labelOf } from './labels.ts';
import { leadingName } from './names.ts';
import { type Block, blocksUnder, type Span } from './outline.ts';

/** A syntax line in the text of a page. */
export interface FoundSyntax {
  text: string;
  /** Its first line, from 0, and its column, from 1. */
  row: number;
  column: number;
  /** The page calls it the syntax. Otherwise it only looks like it. */
  labelled: boolean;
  /** The sentence before it leads into it. */
  isInSentence?: boolean;
  /** The lines that hold it, and its label. */
  spans: Span[];
}

type Form = Omit<FoundSyntax, 'labelled'>;
type Opens = (text: string) => boolean;

const NOTATION = /[[<{|…]|\.\.\./;
/** Quoted text, a number, a key with a colon, JSON, or a name made up for an example. */
const LITERAL =
  /["'][^"'\s]|\s[-+(]?\d[\d.-]*(\s|$)|\s(my\w+|foo|bar|hello|[a-z]\d?)(\s|$)|\w:\w|\n\s*(\d+\)|\(\w+\)|OK$)/m;
const REMARK = / (#|\/\/|->|=>) .*/g;
const WRAPPED_CODE =
  /^(?:\{\{[<%] *highlight[^{}]*\}\}|<pre[^<>]*>(?:<code[^<>]*>)?)([^]*?)(?:\{\{[<%] *\/ *highlight[^{}]*\}\}|(?:<\/code>)?<\/pre>)$/;
const ONLY_PLACEHOLDERS = /^[\w\s.-]*$/;
/** A sentence may start with the name too. */
const PROSE = /[^.]\.$|[,`。]|:$| (the|an?|is|are|of|to|with|command|returns) /;
const ANNOUNCES_EXAMPLE = /\b(examples?|e\.g\.|for instance|like|such as|following|calling)\b/i;

/** Whether a line shows how to write a call, and is not a call. */
export function readsAsSyntax(text: string): boolean {
  if (isShellUsage(text)) return false;
  const unnested = text.replace(/[[<({][^[\]<>(){}]*[\]>)}]/g, ' ');
  if (NOTATION.test(text))
    return !/\{\s*"|["'][[{$]|\w:\w.*["']/.test(text) && !LITERAL.test(firstWords(unnested));
  const bare = text.replace(REMARK, '');
  // After `key`, a short word is a placeholder too.
  const literal = /^\s*\S+( [A-Z]+)? key\b/.test(bare) ? /\s[-+]?\d+(\s|$)/ : LITERAL;
  return ONLY_PLACEHOLDERS.test(bare) && !literal.test(bare);
}

/** Only a program takes `--flags`. */
export function isShellUsage(text: string): boolean {
  return /[\s[(|](--[a-z]{2}|-[a-z][\s\]|])|\[flags\]/.test(text);
}

export function hasNotation(text: string): boolean {
  return NOTATION.test(text);
}

/** The line under a label such as "Syntax", or else the first code block. `opens` tells if it has the name. */
export function findSyntax(lines: string[], blocks: Block[], opens: Opens): FoundSyntax | undefined {
  for (const [index, block] of blocks.entries()) {
    const label = block.kind === 'heading' ? labelOf(block.text) : undefined;
    // A later heading in capitals is another command's, or an option's.
    if (label === 'examples' || (index > 0 && block.depth > 0 && !label && leadingName(block.text))) break;
    const found =
      label === 'syntax'
        ? underLabel(block, lines, blocksUnder(blocks, index), opens)
        : afterLabel(block, lines, blocks.slice(index + 1, index + 10), opens);
    // "Usage" heads examples as often as syntax.
    const isCall = /usage/i.test(block.text.slice(0, 30)) && !readsAsSyntax(found?.text ?? '');
    if (found && !isCall) return { ...found, labelled: true };
  }
  const found = firstCode(lines, blocks, opens);
  return found && { ...found, labelled: false };
}

/** Blocks in a row are forms of one command. A sentence may come before the first. */
function underLabel(label: Span, lines: string[], blocks: Block[], opens: Opens): Form | undefined {
  const forms = blocks.map((block) => formIn(block, lines, opens));
  const start = forms.findIndex(Boolean);
  const isAnother = (index: number): boolean => !!forms[index] && blocks[index]?.kind === blocks[start]?.kind;
  const end = forms.findIndex((_, index) => index > start && !isAnother(index));
  const run = forms.slice(Math.max(0, start), end === -1 ? undefined : end).filter((form) => !!form);
  const [first] = run;
  if (!first) return undefined;
  const text = run.map((form) => form.text).join('\n');
  return { ...first, text, spans: [label, ...run.flatMap(({ spans }) => spans)] };
}

/** A label in a paragraph, list, quote or table, with the syntax on its line or in the next block. */
function afterLabel(block: Block, lines: string[], next: Block[], opens: Opens): Form | undefined {
  if (block.kind === 'code' || block.kind === 'heading') return undefined;
  for (let row = block.from; row < block.to; row++) {
    const { label, value = '' } = labelledLine(lines[row] ?? '') ?? {};
    if (label !== 'syntax') continue;
    const own = { from: row, to: row + 1 };
    if (value !== '') return formOnLines(own, lines, [value], opens);
    if (row + 1 === block.to) {
      return next[0] && formIn(next[0], lines, opens) && underLabel(own, lines, next, opens);
    }
    const form = formIn({ ...block, from: row + 1 }, lines, opens);
    return form && { ...form, spans: [own, ...form.spans] };
  }
  return undefined;
}

function firstCode(lines: string[], blocks: Block[], opens: Opens): Form | undefined {
  const index = blocks.findIndex(
    ({ kind, style }, at) => kind === 'code' || (at < 3 && kind === 'paragraph' && style === 'code'),
  );
  const [before, block] = [blocks.slice(0, index), blocks[index]];
  const isInLead = before.every(({ kind, text }) => kind !== 'heading' || labelOf(text) === 'description');
  const form = block && isInLead ? formIn(block, lines, opens) : undefined;
  if (!form || !readsAsSyntax(form.text)) return undefined;
  const introduction = before.findLast(({ kind }) => kind === 'paragraph')?.text.slice(-80) ?? '';
  const leadsIn = /[:,]$/.test(introduction) && !/\b(syntax|format|usage)\b/i.test(introduction);
  const isAnnounced = leadsIn || ANNOUNCES_EXAMPLE.test(introduction);
  return isAnnounced && !hasNotation(form.text) ? undefined : { ...form, isInSentence: leadsIn };
}

function formIn(block: Block, lines: string[], opens: Opens): Form | undefined {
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
  if (!isCode && own.some((line) => PROSE.test(line))) return undefined;
  return formOnLines({ from: block.from, to: block.from + own.length }, lines, own, opens);
}

function formOnLines(span: Span, lines: string[], values: string[], opens: Opens): Form | undefined {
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

/** Later words may be short, as `n` is in `COUNT n`; an example gives itself away at once. */
function firstWords(text: string): string {
  return text.trim().split(/\s+/, 2).join(' ');
}
