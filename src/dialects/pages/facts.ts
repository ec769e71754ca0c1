import { saysUnreleased } from '../../model/version.ts';
import type { Data } from '../../text/data.ts';
import { oneLine } from '../../text/escape.ts';
import { type Label, labelledLine, labelOf } from './labels.ts';
import { type Block, blocksUnder, type Span } from './outline.ts';

/** Something that a page states in its text, and that metadata has a key for. */
export interface Fact {
  key: string;
  value: string | string[];
  span: Span;
}

/** Each reader refuses a value that it cannot carry over whole. That value stays in the text. */
const READERS: Partial<Record<Label, [key: string, read: (value: string) => Fact['value'] | undefined]>> = {
  complexity: ['complexity', readComplexity],
  categories: ['acl_categories', readCategories],
  since: ['since', readVersion],
};

const ITEM = /^[>\s]*([-*+]|\d+\.) +/;
const BOLD_LABEL = /^[>\s]*(\*\*|__)[^*_]{1,40}(:\1|\1:)/;
const VERSION =
  /^(?:[A-Z]\w+ )?(?:version )?v?(\d+(?:\.\d+){1,3})(?:\+| (?:and|or) (?:later|above|newer))?\.?$/i;

/** `**Time complexity:** O(1)` and its kin, as a line or as a short section. The first of each kind counts. */
export function findFacts(lines: string[], blocks: Block[]): Fact[] {
  const facts: Fact[] = [];
  const add = (label: Label | undefined, written: string[], span: Span): void => {
    const [key, read] = (label && READERS[label]) ?? [];
    const value = read?.(joined(written));
    if (key && value !== undefined && !facts.some((fact) => fact.key === key))
      facts.push({ key, value, span });
  };
  // Under another heading, such a line may be about one option or one example.
  let isAboutCommand = true;
  for (const [index, block] of blocks.entries()) {
    if (block.kind === 'heading') {
      const label = labelOf(block.text);
      isAboutCommand = label === 'syntax' || label === 'description';
      const [only, ...more] = blocksUnder(blocks, index);
      if (
        (only?.kind === 'paragraph' || (only && label === 'categories')) &&
        more.every(({ kind }) => kind === 'markup')
      )
        add(label, lines.slice(only.from, only.to), { from: block.from, to: only.to });
    } else if (isAboutCommand && block.kind !== 'code') {
      for (let row = block.from; row < block.to; row++) {
        const { label, value = '' } = labelledLine(lines[row] ?? '') ?? {};
        if (!label) continue;
        const goesOn = label === 'complexity' || value === '';
        const to = goesOn ? endOfValue(lines, row, value, block, blocks[index + 1]) : row + 1;
        add(label, [value, ...lines.slice(row + 1, to)], { from: row, to });
        row = to - 1;
      }
    }
  }
  return facts;
}

/** Whether the metadata already says all that the page does. */
export function isStated({ key, value }: Fact, metadata: Data): boolean {
  const plain = (said: unknown): string =>
    [said]
      .flat()
      .map((part) =>
        String(part)
          .toLowerCase()
          .replace(/[`@\s]|\.$/g, ''),
      )
      .sort()
      .join();
  return plain(metadata[key]) === plain(value);
}

/** A value runs on to the end of its paragraph or list item. A label alone takes the list under it. */
function endOfValue(lines: string[], row: number, value: string, block: Block, next?: Block): number {
  if (block.kind === 'table') return row + 1;
  if (value === '' && row + 1 === block.to && next?.kind === 'list') return next.to;
  const indent = (lines[row] ?? '').search(/\S/);
  let end = row + 1;
  for (; end < block.to; end++) {
    const line = lines[end] ?? '';
    const isSibling = ITEM.test(line) && line.search(/\S/) <= indent;
    if (/^[>\s]*$/.test(line) || isSibling || labelledLine(line) || BOLD_LABEL.test(line)) break;
  }
  return end;
}

/** The items of a list become clauses of one line. */
function joined(lines: string[]): string {
  const parts = lines.filter((line) => line.trim() !== '');
  const clauses = parts.map((line, index) => {
    const needsBreak = index > 0 && ITEM.test(line) && !/[.:;]\s*$/.test(parts[index - 1] ?? '');
    return (
      (needsBreak ? '; ' : ' ') +
      line
        .replace(ITEM, '')
        .replace(/^[>\s]+/, '')
        .trimEnd()
    );
  });
  return oneLine(clauses.join(''));
}

/** Metadata is plain text, in which only backticks mean anything. */
function readComplexity(value: string): string | undefined {
  if (/\]\(|\]\[|<\/|\{\{|\$/.test(value)) return undefined;
  return value
    .replace(/\*\*(?=\S)([^*]+)\*\*/g, '$1')
    .replace(/(?<!\w)_([^_]+)_(?!\w)/g, '$1')
    .replace(/\\([^\w\s])/g, '$1');
}

function readCategories(value: string): string[] | undefined {
  const words = value
    .replace(/<\/?\w[^<>]*>|[`*]|\.$/g, ' ')
    .split(/[\s,;]+/)
    .filter(Boolean);
  // With no @, "Categories" may be a site's own, unless they are the server's.
  const areMarked = words.every((word) => /^@[\w-]+$/.test(word));
  const areKnown =
    words.every((word) => /^\w+$/.test(word)) && words.some((word) => /^(fast|slow|read|write)$/.test(word));
  return words.length > 0 && (areMarked || areKnown) ? words : undefined;
}

export function readVersion(value: string): string | undefined {
  const plain = value.replace(/[`*_]/g, '').trim();
  return saysUnreleased(plain) ? plain.toLowerCase() : VERSION.exec(plain)?.[1];
}
