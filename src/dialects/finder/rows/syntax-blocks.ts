import { withoutPrompt } from '../../../grammar/calls/prompt.ts';
import { parseSyntax } from '../../../grammar/syntax/parse.ts';
import { labelOf } from '../../pages/labels.ts';
import { blankOut, type Block } from '../../pages/outline.ts';
import { hasNotation, readsAsSyntax } from '../../syntax-line/call-or-syntax.ts';
import { isSentence } from '../../syntax-line/forms.ts';
import type { Row } from '../candidate.ts';
import { nameOpening } from '../heading-name.ts';
import { isSpelledAsName, spellingOf, WELL_KNOWN } from '../spelling.ts';
import { isTelling } from './telling.ts';

/** Code in these languages is a program's or a shell's, unless it is written as a command's name. */
const OTHER_LANGUAGE = /^(?!(text|txt|plain|plaintext|redis|cli)$)./i;

/**
 * Blocks that are one syntax line each, among the blocks under one heading. Each takes the text
 * up to the next. One that is alone takes the text before it too.
 */
export function rowsOfSyntaxBlocks(blocks: Block[], lines: string[]): Row[] {
  const likely = beforeExamples(blocks).filter(isSyntaxBlock);
  const readable = new Set(
    likely.filter(({ text }) => !parseSyntax(text.trim(), nameOpening(text.trim())).fault),
  );
  const quoted = quotedAmong(blocks);
  // Among such lines, one with a fault is a command's too. Otherwise it would become the text of the one above.
  const all = likely.filter(
    (block) => readable.has(block) || (readable.size > 0 && hasNotation(block.text) && !quoted.has(block)),
  );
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

/** Under "Count items", the example `redis> JAR.LEN a` may be all that names the command. Redis's own only set it up. */
export function rowsOfFirstCall(blocks: Block[], lines: string[]): Row[] {
  const [from = 0, to] = [blocks[0]?.from, blocks.at(-1)?.to];
  for (const block of beforeExamples(blocks).filter(({ kind }) => kind === 'code')) {
    for (let row = block.from; row < block.to; row++) {
      const [written = ''] = withoutPrompt(lines[row] ?? '')?.split(' ', 1) ?? [];
      if (!isSpelledAsName({ spelling: spellingOf(written) }) || WELL_KNOWN.find(written)) continue;
      return [
        {
          written,
          row,
          text: lines.slice(from, to).join('\n'),
          textRow: from,
          isDescribed: true,
          isOnlyCalled: true,
        },
      ];
    }
  }
  return [];
}

/** The blocks that a sentence leads into, as "In SQL that is:" does. They are a part of its text. */
export function quotedAmong(blocks: Block[]): Set<Block> {
  const leadsOn = (block: Block | undefined): boolean =>
    block?.kind === 'paragraph' && block.text.endsWith(':');
  return new Set(blocks.filter((_, index) => leadsOn(blocks[index - 1])));
}

function beforeExamples(blocks: Block[]): Block[] {
  const examples = blocks.findIndex(({ kind, text }) => kind === 'heading' && labelOf(text) === 'examples');
  return examples === -1 ? blocks : blocks.slice(0, examples);
}

function isSyntaxBlock({ kind, style, text, language = '' }: Block): boolean {
  if (kind !== 'code' && !(kind === 'paragraph' && style && style !== 'struck')) return false;
  const line = text.trim();
  const spelling = spellingOf(line);
  if (spelling === 'word' || (!isSpelledAsName({ spelling }) && OTHER_LANGUAGE.test(language))) return false;
  // A paragraph that is all bold or all code is set off as a heading is.
  const isBare =
    kind === 'paragraph' ? !isSentence(line) : spelling !== 'lower case' && /^[\w.]+$/.test(line);
  const isOneCommand = line.split(/\n(?=[A-Za-z])/).every((form) => nameOpening(form) === nameOpening(line));
  if (!isOneCommand || !(isBare || isTelling(line))) return false;
  return readsAsSyntax(line);
}
