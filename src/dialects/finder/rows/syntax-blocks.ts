import { parseSyntax } from '../../../grammar/syntax/parse.ts';
import { labelOf } from '../../pages/labels.ts';
import { blankOut, type Block } from '../../pages/outline.ts';
import { readsAsSyntax } from '../../syntax-line/call-or-syntax.ts';
import { isSentence } from '../../syntax-line/forms.ts';
import type { Row } from '../candidate.ts';
import { nameOpening } from '../heading-name.ts';
import { isSpelledAsName, spellingOf } from '../spelling.ts';
import { isTelling } from './telling.ts';

/** Code in these languages is a program's or a shell's, unless it is written as a command's name. */
const OTHER_LANGUAGE = /^(?!(text|txt|plain|plaintext|redis|cli)$)./i;

/**
 * Blocks that are one syntax line each, among the blocks under one heading. Each takes the text
 * up to the next. One that is alone takes the text before it too.
 */
export function rowsOfSyntaxBlocks(blocks: Block[], lines: string[]): Row[] {
  const examples = blocks.findIndex(({ kind, text }) => kind === 'heading' && labelOf(text) === 'examples');
  const lead = examples === -1 ? blocks : blocks.slice(0, examples);
  const all = lead.filter(isSyntaxBlock);
  // A second line for the same command is an example of the first.
  const starts = all.filter(
    (block, index) => nameOpening(block.text) !== nameOpening(all[index - 1]?.text ?? ''),
  );
  return starts.map((block, index) => {
    const from = starts.length === 1 ? (blocks[0]?.from ?? block.to) : block.to;
    const to = starts[index + 1]?.from ?? blocks.at(-1)?.to;
    const own = from <= block.from ? [{ from: block.from - from, to: block.to - from }] : [];
    const text = blankOut(lines.slice(from, to), own).join('\n');
    const isFenced = block.kind === 'code' && /^\s*(```|~~~)/.test(lines[block.from] ?? '');
    const written = block.text.trim();
    return {
      written,
      syntax: written,
      row: block.from + Number(isFenced),
      text,
      textRow: from,
      isDescribed: text.trim() !== '',
    };
  });
}

function isSyntaxBlock({ kind, style, text, language = '' }: Block): boolean {
  if (kind !== 'code' && !(kind === 'paragraph' && style)) return false;
  const line = text.trim();
  const spelling = spellingOf(line);
  if (spelling === 'word' || (!isSpelledAsName({ spelling }) && OTHER_LANGUAGE.test(language))) return false;
  // A paragraph that is all bold or all code is set off as a heading is.
  const isBare =
    kind === 'paragraph' ? !isSentence(line) : spelling !== 'lower case' && /^[\w.]+$/.test(line);
  const isOneCommand = line.split(/\n(?=[A-Za-z])/).every((form) => nameOpening(form) === nameOpening(line));
  if (!isOneCommand || !(isBare || isTelling(line))) return false;
  return readsAsSyntax(line) && !parseSyntax(line, nameOpening(line)).fault;
}
